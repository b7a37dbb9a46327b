package dbmsim.devices.conventional.computer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Simulation;
import dbmsim.core.relation.Relation;
import dbmsim.devices.parts.disk.DiskFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The disks, over which every file is striped a page at a time. Each has its own arm, queue and
 * channel, so they transfer at the same time if the processor has ordered pages from several.
 */
public final class DiskArray {
  private final ImmutableList<PagedDisk> disks;
  private final int pageBytes;
  private int firstDisk;

  DiskArray(Simulation simulation, DiskParameters parameters, int pageBytes) {
    this.pageBytes = pageBytes;
    disks =
        IntStream.range(0, parameters.count())
            .mapToObj(
                n -> new PagedDisk(simulation.scope(parameters.name(n)), parameters, pageBytes))
            .collect(toImmutableList());
  }

  public int pageBytes() {
    return pageBytes;
  }

  /** An empty work file for records of this width. */
  public DiskFile newFile(int width) {
    return new DiskFile(nextStripe(), width, pageBytes);
  }

  /** Puts a relation on the disks, in no time. */
  public DiskFile store(Relation relation) {
    return DiskFile.store(nextStripe(), pageBytes, relation);
  }

  /** Each file starts one disk further on, or the files of a split would all queue for the same. */
  private List<PagedDisk> nextStripe() {
    List<PagedDisk> stripe = new ArrayList<>(disks);
    Collections.rotate(stripe, -firstDisk);
    firstDisk = (firstDisk + 1) % disks.size();
    return stripe;
  }
}
