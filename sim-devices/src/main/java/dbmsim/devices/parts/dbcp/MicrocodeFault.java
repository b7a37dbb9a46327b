package dbmsim.devices.parts.dbcp;

/** Something that a microprogram must not do. The sequencer adds which line did it. */
final class MicrocodeFault extends RuntimeException {
  MicrocodeFault(String cause) {
    super(cause);
  }
}
