package dbmsim.configs.inspect.live;

import dbmsim.configs.inspect.replay.Playback;
import dbmsim.configs.inspect.replay.Replay;
import dbmsim.configs.report.LivePage;
import dbmsim.configs.report.Report;
import dbmsim.configs.run.Execution;
import dbmsim.configs.run.ModelDigest;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a page needs to know of the whole run.
 *
 * @param cycles the run's length, also if it stalled
 */
record Overview(LivePage page, long cycles) {
  /**
   * Takes it from the run's report if this very build wrote one, and else from a whole replay.
   * Another build's may lack parts or states that today's page expects.
   */
  static Overview of(Replay replay, Consumer<Execution> observer) {
    String folder = replay.folder().toAbsolutePath().normalize().toString();
    Report.Subject subject = replay.spec().subject(folder, replay.statistics());
    return replay
        .statistics()
        .filter(saved -> saved.model().equals(ModelDigest.with(replay.spec().plugins())))
        .flatMap(saved -> stored(replay, subject).map(page -> new Overview(page, saved.cycles())))
        .orElseGet(() -> replayed(replay, subject, observer));
  }

  private static Optional<LivePage> stored(Replay replay, Report.Subject subject) {
    try {
      return LivePage.of(Files.readString(replay.folder().resolve(RunFolder.REPORT)), subject);
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  private static Overview replayed(
      Replay replay, Report.Subject subject, Consumer<Execution> observer) {
    Playback playback = replay.start();
    Execution execution = playback.execution();
    Report report = Report.ofWholeRun(execution.simulation());
    execution.add(report.sampler());
    playback.trace(
        RunOptions.DEFAULT.trace(),
        playback.signals(List.of()),
        report.waveform(),
        () -> observer.accept(execution));
    playback.finish(observer);
    Optional<String> stall = playback.stall();
    String page =
        report.page(
            subject,
            execution.cycle(),
            stall
                .map(why -> List.of("The run stalled: " + why))
                .orElseGet(execution.machine()::notes),
            stall.isPresent() ? Optional.empty() : Optional.of(execution.machine().result()));
    return new Overview(LivePage.of(page, subject).orElseThrow(), execution.cycle());
  }
}
