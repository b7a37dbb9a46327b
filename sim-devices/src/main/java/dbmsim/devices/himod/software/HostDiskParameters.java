package dbmsim.devices.himod.software;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.param.Section;
import dbmsim.core.unit.Size;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.io.DiskController;
import dbmsim.devices.parts.m68k.Memory;
import java.util.List;
import java.util.stream.IntStream;

/** The disks on a host's bus. */
public record HostDiskParameters(
    @Param(
            value = "4",
            min = "1",
            max = "32",
            unit = "disks",
            doc =
                "The disks, each with a controller that moves its blocks by DMA. Each holds an"
                    + " equal stretch of every relation.",
            basis = "Assumed: as many as GRACE has.")
        int count,
    @Param(
            value = "16 KiB",
            min = "64 B",
            max = "16 MiB",
            doc =
                "Each of a controller's two buffers, and so the largest block. Blocks are smaller"
                    + " if memory would not hold 24 for each disk.",
            basis = "Assumed: the four blocks that a controller queues outlast a revolution.")
        Size buffer,
    @Section("Each disk.") DiskGeometry geometry) {

  int bufferWords() {
    return (int) (buffer.bytes() / Memory.WORD);
  }

  /** The controllers, without their disks. */
  public Cost cost() {
    return DiskController.cost(bufferWords()).times(count);
  }

  public List<Diagram.Block> blocks() {
    return IntStream.range(0, count)
        .mapToObj(n -> Diagram.Block.of("disk" + n, "with DMA").unit("disk"))
        .toList();
  }
}
