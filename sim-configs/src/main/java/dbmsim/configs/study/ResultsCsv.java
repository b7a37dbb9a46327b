package dbmsim.configs.study;

import com.google.common.collect.Lists;
import dbmsim.configs.input.csv.CsvWriter;
import dbmsim.configs.input.yaml.Scalars;
import dbmsim.core.relation.Digits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** {@code results.csv}: a row for each finished point. */
final class ResultsCsv {
  /** How the file begins. */
  static final String MARK = "machine,workload,";

  private record Field(String name, Function<Measurement, Object> value) {}

  private ResultsCsv() {}

  static byte[] write(Results results, Consumer<String> warnings) throws IOException {
    List<Field> fields = fields(results);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes, !results.file().options().exactCsv())) {
      csv.writeRow(Lists.transform(fields, Field::name));
      for (Measurement row : results.finished()) {
        csv.writeRow(Lists.transform(fields, field -> field.value().apply(row).toString()));
      }
      csv.guardWarning().ifPresent(text -> warnings.accept(StudyFolder.RESULTS + ": " + text));
    }
    return bytes.toByteArray();
  }

  private static List<Field> fields(Results results) {
    List<Field> fields = new ArrayList<>();
    fields.add(new Field("machine", m -> m.point().place().machine()));
    fields.add(new Field("workload", m -> m.point().place().workload()));
    List<String> keys = Lists.transform(results.file().axes(), Axis::key);
    for (String key : keys) {
      fields.add(new Field(key, m -> m.point().place().values().get(keys.indexOf(key))));
    }
    fields.add(new Field("cycles", Measurement::cycles));
    fields.add(new Field("rows", m -> m.result().rows()));
    fields.add(new Field("verified", m -> m.result().verified()));
    if (!keys.contains("seed")) {
      fields.add(
          new Field("seed", m -> m.point().spec().workload().resolved().require("seed").asText()));
    }
    Collections.addAll(
        fields,
        new Field("seconds", m -> decimal(m.seconds(), 12)),
        new Field("speed_up", m -> results.speedUp(m).map(ratio -> decimal(ratio, 6)).orElse("")),
        new Field("load_cycles", Measurement::loadCycles),
        new Field("operate_cycles", m -> m.cycles() - m.loadCycles()),
        new Field("data_starts", m -> Scalars.nameOf(m.design().start())),
        new Field("bottleneck", m -> m.bottleneck().part()),
        new Field("bottleneck_busy", m -> decimal(m.bottleneck().share(), 4)),
        new Field("gates", m -> m.cost().gates()),
        new Field("rom_bits", m -> m.cost().romBits()),
        new Field("ram_bits", m -> m.cost().ramBits()),
        new Field("chips", m -> m.cost().chips()),
        new Field("processors", m -> m.cost().processors()),
        new Field("transistors", m -> m.cost().transistors()),
        new Field("run", m -> StudyFolder.link(m.point())),
        new Field("disk_rate", m -> m.design().provision().diskRate()),
        new Field("memory_bytes", m -> m.design().provision().memoryBytes()),
        new Field(
            "floor_seconds", m -> m.floorSeconds().map(floor -> decimal(floor, 12)).orElse("")),
        new Field("drives", m -> m.design().provision().drives()),
        new Field("total_cost", Measurement::totalCost));
    if (!keys.contains("result_ends")) {
      fields.add(new Field("result_ends", m -> Scalars.nameOf(m.design().resultEnds())));
    }
    return fields;
  }

  static String decimal(double value, int digits) {
    return Digits.text(new BigDecimal(value).round(new MathContext(digits)));
  }
}
