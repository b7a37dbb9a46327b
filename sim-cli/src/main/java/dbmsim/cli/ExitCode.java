package dbmsim.cli;

/** What the process tells its caller. */
final class ExitCode {
  static final int DONE = 0;
  static final int DIFFERENT = 1;
  static final int PROGRAM_FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int WRONG_RESULT = 3;
  static final int STALLED = 4;

  /** A bug in dbmsim itself; EX_SOFTWARE of sysexits.h. */
  static final int INTERNAL_ERROR = 70;

  private ExitCode() {}
}
