package dbmsim.devices.conventional.methods;

import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.Followed;
import dbmsim.devices.conventional.computer.PageReader;
import dbmsim.devices.conventional.computer.Procedure;
import dbmsim.devices.parts.disk.DiskFile;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads an operand one record at a time, does its selections and changes of layout, and gives what
 * remains to a sink. Records that cannot match because of a NULL in their key are left out. It can
 * pause, and holds no buffer meanwhile.
 */
public final class Scan implements Procedure {
  private final Computer computer;
  private final DiskFile file;
  private final RecordSink sink;
  private final BooleanSupplier pause;
  private @Nullable PageReader reader;
  private long next;

  public Scan(Computer computer, OperandFile input, RecordSink sink) {
    this(computer, input, sink, () -> false);
  }

  /** A scan that returns whenever {@code pause} holds, and goes on when it is called again. */
  Scan(Computer computer, OperandFile input, RecordSink sink, BooleanSupplier pause) {
    this.computer = computer;
    this.pause = pause;
    file = input.file();
    Followed.Finder finder = computer.processor().finder(input.key(), List.of());
    this.sink =
        OnTheWay.through(
            input.streaming(),
            input.key(),
            "reads it from disk",
            computer,
            (bytes, record) -> {
              if (!input.key().excludes(bytes, record)) {
                sink.accept(bytes, record);
              } else if (finder != null) {
                Optional.ofNullable(finder.find(bytes, record)).ifPresent(Followed::exclude);
              }
            });
  }

  boolean atEnd() {
    return next == file.records();
  }

  @Override
  public boolean step() {
    if (atEnd() || pause.getAsBoolean()) {
      if (reader != null) {
        reader.close();
        reader = null;
      }
      return false;
    }
    if (reader == null) {
      reader = new PageReader(computer, file, computer.spareBuffers());
    }
    sink.accept(reader.read(next++), 0);
    return true;
  }
}
