package dbmsim.configs.papers.survey;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.yaml.Binder;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.Node;
import dbmsim.configs.input.yaml.Origin;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.core.param.Section;
import dbmsim.devices.parts.hash.DigitAnalysisCoder;
import dbmsim.devices.parts.hash.HashMethod;
import java.util.ArrayList;
import java.util.List;

/**
 * A coder to rank.
 *
 * @param settings its keys under {@code coder} in a machine file
 * @param catalog where its type is found
 */
public record Candidate(String name, ImmutableMap<String, String> settings, Catalog catalog) {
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

  private record Holder(@Section(value = "The coder.", type = "mapping") HashMethod coder) {}

  /** A method with its defaults. */
  public static Candidate of(String type) {
    return of(type, Catalog.onClassPath());
  }

  private static Candidate of(String type, Catalog catalog) {
    return new Candidate(type, ImmutableMap.of("type", type), catalog);
  }

  /** The survey's rows, and then each other method of a catalog with its defaults. */
  static ImmutableList<Candidate> in(Catalog catalog) {
    ImmutableList.Builder<Candidate> all = ImmutableList.<Candidate>builder().addAll(ALL);
    for (String type : catalog.typesOf(HashMethod.class).keySet()) {
      if (ALL.stream().noneMatch(row -> row.name.equals(type))) {
        all.add(of(type, catalog));
      }
    }
    return all.build();
  }

  public Candidate with(String key, Object value) {
    return with(key, key, value.toString());
  }

  HashMethod parameters() {
    List<Setting> all = new ArrayList<>();
    settings.forEach((key, value) -> all.add(Setting.of("coder." + key, value, Origin.BUILT_IN)));
    return Binder.bind(Setting.applyAll(all, Node.Mapping.empty()), Holder.class, catalog).coder();
  }

  /** Itself; or for digit analysis, itself once it has analysed the keys. */
  Candidate fittedTo(KeySet keys, int addressBits) {
    if (!(parameters() instanceof DigitAnalysisCoder.Method method)) {
      return this;
    }
    List<Integer> digits = DigitAnalysisCoder.analyse(keys.keys(), method.encodedBytes());
    return new Candidate(name, with("digits", digits.subList(0, addressBits)).settings(), catalog);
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
        ImmutableMap.<String, String>builder().putAll(settings).put(key, value).buildOrThrow(),
        catalog);
  }
}
