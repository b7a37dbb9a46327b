package dbmsim.devices.conventional.computer;

import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.unit.Size;

/**
 * The size of the memory in which operators work. Bratbergsengen, 1984, calls the number of pages
 * s, and the size of one b.
 */
public record WorkspaceParameters(
    @Param(
            value = "16",
            min = "2",
            max = "65536",
            unit = "pages",
            doc =
                "The pages in the workspace, and so the most ways of a merge or a split. An input"
                    + " and an output buffer come on top.",
            basis = "Bratbergsengen, 1984, figures 4 and 5.")
        int pages,
    @Param(
            value = "4 KiB",
            min = "16 B",
            max = "16 MiB",
            doc = "What the disk transfers at a time.",
            basis = "Bratbergsengen, 1984, figures 4 and 5.")
        Size pageSize) {

  public WorkspaceParameters {
    ParameterException.require(
        pages * pageSize.bytes() <= 1 << 30,
        "pages",
        pages + " pages of " + pageSize.text() + " exceed the largest workspace, 1 GiB.");
  }

  public int pageBytes() {
    return (int) pageSize.bytes();
  }

  /** The size of the whole workspace, which the paper calls M. */
  public int bytes() {
    return pages * pageBytes();
  }
}
