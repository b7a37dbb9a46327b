package dbmsim.configs.study;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.run.RunSpec;
import java.util.ArrayList;
import java.util.List;

/**
 * One run of a study.
 *
 * @param name that of its folder
 * @param inputs the files that it reads, as they were when the study was loaded
 */
public record Point(String name, Place place, RunSpec spec, ImmutableList<InputFile> inputs) {
  /**
   * Where a point lies in its study.
   *
   * @param values one for each varied key
   * @param seed which of the study's seeds it has, from 0
   */
  public record Place(String machine, String workload, ImmutableList<String> values, int seed) {
    Place withMachine(String other) {
      return new Place(other, workload, values, seed);
    }

    Place withValue(int axis, String value) {
      List<String> changed = new ArrayList<>(values);
      changed.set(axis, value);
      return new Place(machine, workload, ImmutableList.copyOf(changed), seed);
    }

    Place withFirstSeed() {
      return new Place(machine, workload, values, 0);
    }
  }
}
