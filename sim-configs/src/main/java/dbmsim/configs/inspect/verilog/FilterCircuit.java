package dbmsim.configs.inspect.verilog;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.run.Execution;
import dbmsim.core.model.Scope;
import dbmsim.core.param.ParameterException;
import dbmsim.devices.himod.BackendParameters;
import dbmsim.devices.himod.HimodDesign;
import dbmsim.devices.parts.hash.Mapping;
import java.util.HexFormat;
import java.util.Locale;

/** The filter unit of HIMOD's first coprocessor. */
final class FilterCircuit implements Circuit {
  private final HimodDesign design;
  private final BackendParameters backend;
  private final Mapping coder;

  /** Refuses, by its key, a setting for which there is no Verilog. */
  FilterCircuit(HimodDesign design) {
    this.design = design;
    backend = design.backend();
    ParameterException.require(
        backend.type() == BackendParameters.Type.HARDWARE,
        "backend.type",
        "'"
            + Ascii.toLowerCase(backend.type().name())
            + "' has no filter unit to export; only 'hardware' has");
    ParameterException.require(
        backend.coder() instanceof Mapping,
        "backend.coder.type",
        "there is no Verilog for the coder '"
            + Catalog.nameOf(backend.coder().getClass())
            + "', only for 'mapping'");
    coder = (Mapping) backend.coder();
    ParameterException.require(
        design.faults().isEmpty(), "faults", "stuck lines cannot be exported as Verilog");
    ParameterException.require(
        !backend.lookAhead(), "backend.look_ahead", "there is no Verilog for looking ahead");
    ParameterException.require(
        !backend.dynamicCoders(),
        "backend.dynamic_coders",
        "there is no Verilog for dynamic coders");
    ParameterException.require(
        backend.associative().words() == 0,
        "backend.associative.words",
        "there is no Verilog for the associative memory");
  }

  @Override
  public String top() {
    return "filter_unit";
  }

  @Override
  public String clocks() {
    return "cycles";
  }

  @Override
  public ImmutableList<String> modules() {
    return ImmutableList.of("mapping_coder", "sat", "hac");
  }

  @Override
  public long record(Execution execution, long limit, Vectors vectors) {
    return new FilterRecorder(execution, backend.microprogram(), vectors).record(limit);
  }

  @Override
  public ImmutableMap<String, Long> parameters() {
    int bits = Integer.numberOfTrailingZeros(backend.buckets());
    return ImmutableMap.of(
        "LEVELS", (long) backend.levels(),
        "SP_BITS", (long) Scope.bitsFor(backend.levels() - 1L),
        "BITS", (long) bits,
        "INDEX_BITS", (long) Integer.numberOfTrailingZeros(coder.romWords()),
        "FIRST_BIT", coder.shift(bits) + 1L,
        "LATENCY", coder.build(1, backend.buckets()).get(0).latency(design.clock()),
        "BIT_ARRAY_FILTER", backend.bitArrayFilter() ? 1L : 0L);
  }

  @Override
  public ImmutableMap<String, String> roms() {
    ImmutableMap.Builder<String, String> files = ImmutableMap.builder();
    int level = 0;
    for (char[] words : coder.roms(backend.levels())) {
      StringBuilder text = new StringBuilder();
      for (char word : words) {
        text.append(HexFormat.of().toHexDigits(word)).append('\n');
      }
      files.put(String.format(Locale.ROOT, "coder%02d.hex", level++), text.toString());
    }
    return files.buildOrThrow();
  }
}
