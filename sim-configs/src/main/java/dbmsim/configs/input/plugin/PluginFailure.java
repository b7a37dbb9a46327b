package dbmsim.configs.input.plugin;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.core.BadInputException;
import dbmsim.core.StalledException;
import java.util.List;
import java.util.Optional;

/**
 * Turns an exception in a plug-in's code into one message that names the jar and the line. It goes
 * by the stack trace, so no call into a plug-in needs a guard of its own.
 */
public final class PluginFailure {
  private PluginFailure() {}

  /**
   * The message for a failure, if some plug-in's code was running. A plug-in may refuse its input
   * or stall like any device, and that is no failure of its own.
   */
  public static Optional<BadInputException> in(Throwable failure, Catalog catalog) {
    if (failure instanceof BadInputException
        || failure instanceof StalledException
        || failure instanceof OutOfMemoryError) {
      return Optional.empty();
    }
    for (Throwable cause : Lists.reverse(Throwables.getCausalChain(failure))) {
      for (StackTraceElement frame : cause.getStackTrace()) {
        if (frame.getClassName().startsWith("dbmsim.api.")) {
          break; // The rest is the user's program, which may share the plug-in's package.
        }
        Optional<String> source = jarOf(frame).or(() -> onClassPath(frame, catalog));
        if (source.isPresent()) {
          return Optional.of(of(source.get(), failure, Optional.of(frame)));
        }
      }
    }
    return Optional.empty();
  }

  /** The message for a failure that is known to be that of {@code source}. */
  static BadInputException of(String source, Throwable failure) {
    return of(
        source,
        failure,
        List.of(Throwables.getRootCause(failure).getStackTrace()).stream()
            .filter(frame -> jarOf(frame).isPresent())
            .findFirst());
  }

  private static BadInputException of(
      String source, Throwable failure, Optional<StackTraceElement> frame) {
    List<Throwable> causes = Throwables.getCausalChain(failure);
    boolean unlinked =
        causes.stream()
            .anyMatch(
                e -> e instanceof LinkageError && !(e instanceof ExceptionInInitializerError));
    return new BadInputException(
        "%s: the plug-in failed%s: %s.%s"
            .formatted(
                source,
                frame.map(PluginFailure::place).orElse(""),
                Throwables.getRootCause(failure)
                    .toString()
                    .replaceAll("\\s+", " ")
                    .replaceFirst("\\.$", ""),
                unlinked
                    ? " Build it against this dbmsim, for this Java, with its libraries packed in."
                    : ""),
        failure);
  }

  private static String place(StackTraceElement frame) {
    return " in "
        + frame.getClassName()
        + "."
        + frame.getMethodName()
        + (frame.getLineNumber() > 0
            ? " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")"
            : "");
  }

  private static Optional<String> jarOf(StackTraceElement frame) {
    return Optional.ofNullable(frame.getClassLoaderName())
        .filter(name -> name.startsWith(JarLoader.PREFIX))
        .map(name -> name.substring(JarLoader.PREFIX.length()));
  }

  /** A frame does not say which jar of the class path it is from, so its package must. */
  private static Optional<String> onClassPath(StackTraceElement frame, Catalog catalog) {
    return catalog.types().stream()
        .filter(type -> !(type.getClassLoader() instanceof JarLoader))
        .filter(type -> frame.getClassName().startsWith(type.getPackageName() + "."))
        .flatMap(type -> PluginJar.of(type).stream())
        .map(PluginJar::name)
        .findFirst();
  }
}
