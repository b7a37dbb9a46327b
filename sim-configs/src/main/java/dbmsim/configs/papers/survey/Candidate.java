package dbmsim.configs.papers.survey;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.devices.parts.hash.CoderParameters;
import dbmsim.devices.parts.hash.DigitAnalysisCoder;
import dbmsim.devices.parts.hash.HashMethod;
import java.util.ArrayList;
import java.util.List;

/**
 * A coder to rank.
 *
 * @param settings its keys under {@code coder} in a machine file
 */
public record Candidate(String name, ImmutableMap<String, String> settings) {
  /** The rows of the survey's Table 1, with their options. */
  public static final ImmutableList<Candidate> ALL =
      ImmutableList.of(
          of("mapping"),
          of("mapping").with("random-numbers", "numbers", "random"),
          of("additive-mapping"),
          of("fs"),
          of("fs").with("0-11-22-25", "rotations", "[0, 11, 22, 25]"),
          of("shift-fold-loading"),
          of("hu-tucker"),
          of("division"),
          of("division").fastDivider(),
          of("pearson"),
          of("digit-analysis"),
          of("digit-analysis").with("2-bytes", "encoded_bytes", "2"),
          of("fold-boundary"),
          of("midsquare"),
          of("midsquare").fastMultiplier(),
          of("multiplicative"),
          of("multiplicative").fastMultiplier(),
          of("radix"),
          of("radix").fastMultiplier(),
          of("radix").fastMultiplier().fastDivider(),
          of("random"),
          of("random").fastMultiplier(),
          of("random").fastMultiplier().fastDivider());

  /** A method with its defaults. */
  public static Candidate of(String type) {
    return new Candidate(type, ImmutableMap.of("type", type));
  }

  public Candidate with(String key, Object value) {
    return with(key, key, value.toString());
  }

  public CoderParameters parameters() {
    List<Setting> all = new ArrayList<>();
    settings.forEach((key, value) -> all.add(Setting.of(key, value, Origin.BUILT_IN)));
    return Binder.bind(Setting.applyAll(all, Node.Mapping.empty()), CoderParameters.class);
  }

  /** Itself; or for digit analysis, itself once it has analysed the keys. */
  Candidate fittedTo(KeySet keys, int addressBits) {
    CoderParameters parameters = parameters();
    if (parameters.type() != HashMethod.DIGIT_ANALYSIS) {
      return this;
    }
    List<Integer> digits = DigitAnalysisCoder.analyse(keys.keys(), parameters.encodedBytes());
    return new Candidate(name, with("digits", digits.subList(0, addressBits)).settings());
  }

  private Candidate fastMultiplier() {
    return with("fast-multiplier", "fast_multiplier", "true");
  }

  private Candidate fastDivider() {
    return with("fast-divider", "fast_divider", "true");
  }

  private Candidate with(String label, String key, String value) {
    return new Candidate(
        name + "+" + label,
        ImmutableMap.<String, String>builder().putAll(settings).put(key, value).buildOrThrow());
  }
}
