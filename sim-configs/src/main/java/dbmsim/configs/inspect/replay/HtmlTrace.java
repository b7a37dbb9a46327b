package dbmsim.configs.inspect.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.configs.report.Report;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** A window as a page like a run's report. */
final class HtmlTrace implements TraceSink {
  private final Scene scene;
  private final OutputStream out;
  private final Report report;

  HtmlTrace(Scene scene, OutputStream out) {
    this.scene = scene;
    this.out = out;
    report = new Report(scene.execution().simulation(), scene.window().from(), 1);
    scene.execution().add(report.sampler());
  }

  @Override
  public void begin(List<Probe> signals) {
    report.waveform().begin(signals);
  }

  @Override
  public void cycle(long cycle) {
    report.waveform().cycle(cycle);
  }

  @Override
  public void change(int signal, long[] words) {
    report.waveform().change(signal, words);
  }

  @Override
  public void end(long cycle) {
    report.waveform().end(cycle);
    String folder = scene.folder().toAbsolutePath().normalize().toString();
    Report.Subject subject = scene.spec().subject(folder, scene.statistics());
    try {
      out.write(report.page(subject, cycle, List.of(), Optional.empty()).getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
