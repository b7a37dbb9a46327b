package dbmsim.configs.papers.claims;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.devices.conventional.Algorithm;
import dbmsim.devices.conventional.ConventionalDesign;
import dbmsim.devices.conventional.Formulas;
import java.util.List;

/**
 * A join as in Bratbergsengen's figures. The records have 100 bytes, and none has a partner, since
 * the paper's times leave out the result.
 */
record PaperJoin(int recordsA, int recordsB, int pages, int pageBytes) {
  static final int RECORD_BYTES = 100;
  static final PaperJoin EVEN = new PaperJoin(32_000, 32_000, 16, 4096);
  static final PaperJoin UNEVEN = new PaperJoin(6_400, 57_600, 16, 4096);
  static final ImmutableList<Algorithm> METHODS =
      ImmutableList.of(
          Algorithm.NESTED_LOOP,
          Algorithm.SORT_MERGE,
          Algorithm.PARTITION_HASH,
          Algorithm.PARTITION_HASH_FILTER);

  /** The ways in which figures 11 and 12 divide a workspace, as far as they are simulated. */
  static final ImmutableList<Integer> DIVISIONS = ImmutableList.of(2, 4, 8, 16, 32, 64);

  /** With three fifths of the records, a step that keeps to no power of two. */
  PaperJoin smaller() {
    return new PaperJoin(recordsA * 3 / 5, recordsB * 3 / 5, pages, pageBytes);
  }

  PaperJoin withPages(int count) {
    return new PaperJoin(recordsA, recordsB, count, pageBytes);
  }

  PaperJoin withWorkspace(int kibibytes, int count) {
    return new PaperJoin(recordsA, recordsB, count, kibibytes * 1024 / count);
  }

  /** With an A that fills so many workspaces, and a B that is {@code times} as large. */
  PaperJoin filling(double workspaces, int times) {
    int capacity = pages * pageBytes / RECORD_BYTES;
    int records = (int) (workspaces * capacity);
    return new PaperJoin(records, records * times, pages, pageBytes);
  }

  Experiment by(Algorithm method) {
    return Experiment.of("conventional", "bratbergsengen-even")
        .set("relations.a", relation(recordsA, 0))
        .set("relations.b", relation(recordsB, recordsA))
        .set("workspace.pages", pages)
        .set("workspace.page_size", pageBytes + " B")
        .set("algorithm", method.text());
  }

  /** The seconds that the paper's formula gives. */
  double formula(Algorithm method) {
    List<Setting> workspace =
        Setting.parseAll(
            List.of("workspace.pages=" + pages, "workspace.page_size=" + pageBytes + " B"));
    return new Formulas((ConventionalDesign) MachineSpec.load("conventional", workspace).design())
        .join(
            method,
            new Formulas.Table(recordsA, RECORD_BYTES),
            new Formulas.Table(recordsB, RECORD_BYTES),
            new Formulas.Table(0, 0));
  }

  private static String relation(int records, int firstKey) {
    return "{generate: uniform, unique: true, rows: "
        + records
        + ", keys: "
        + records
        + ", first_key: "
        + firstKey
        + ", width: "
        + RECORD_BYTES
        + " B}";
  }
}
