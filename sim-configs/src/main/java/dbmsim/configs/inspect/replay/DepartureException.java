package dbmsim.configs.inspect.replay;

import dbmsim.core.BadInputException;

/** A replay has given other cycles than the run that it repeats. */
final class DepartureException extends BadInputException {
  DepartureException(String message) {
    super(message);
  }
}
