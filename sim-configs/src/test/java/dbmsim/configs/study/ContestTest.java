package dbmsim.configs.study;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.ImmutableList;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.report.SensitivityReport;
import dbmsim.configs.report.SensitivityReport.Bar;
import dbmsim.configs.report.StudyReport;
import dbmsim.configs.study.Contest.Entrant;
import dbmsim.configs.study.Sensitivity.Ending;
import dbmsim.configs.study.Sensitivity.Trial;
import dbmsim.configs.testing.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ContestTest {
  /** It takes 2 s: from 1.9 to 2.2 by its planning, and from 1 to 4 by its rate. */
  private static final Entrant FAST =
      new Entrant(
          "fast",
          new Sensitivity(
              2,
              ImmutableList.of(
                  trial("control.plan_time", 0.5, 1.9), trial("control.plan_time", 2, 2.2),
                  trial("processors.rate", 0.5, 4), trial("processors.rate", 2, 1),
                  trial("clock", 0.5, 2), trial("clock", 2, 2))));

  @Test
  void aRankingSurvivesOrNamesWhatTurnsIt() {
    assertThat(against(5).verdict())
        .isEqualTo(
            "The ranking, fastest first, fast > slow, survives halving or doubling any one"
                + " assumption.");
    assertThat(against(3).verdict())
        .endsWith("does not survive: slow overtakes fast if processors.rate on fast is halved.");
    assertThat(against(2.1).verdict()).endsWith("is halved (one of 2 such changes).");
    assertThat(against(2).verdict()).contains("slow = fast");
  }

  @Test
  void theWidestBarComesFirstAndAnIdleOneNotAtAll() {
    SensitivityReport.Tornado tornado = against(3).tornadoes().get(0);
    assertThat(List.of(tornado.least(), tornado.value(), tornado.most()))
        .containsExactly(0.75, 1.5, 3.0)
        .inOrder();
    assertThat(tornado.bars()).hasSize(2);
    assertThat(tornado.bars().get(0))
        .isEqualTo(new Bar("processors.rate on fast", Optional.of(0.75), Optional.of(3.0)));
  }

  @Test
  void thePageDrawsBarsToScale(@TempDir Path folder) throws IOException {
    String html =
        new StudyReport("study", "", List.of(), "slow", List.of(), List.of())
            .page(Optional.of(new SensitivityReport(List.of(against(3)), List.of("<img src=x>"))));
    Browser page = Browser.open(Files.writeString(folder.resolve("report.html"), html));

    assertThat(page.texts("#sensitivity text"))
        .containsAtLeast("fast: speed-up 1.5, from 0.75 to 3", "level");
    // Halving loses 50%, and doubling gains 100%.
    Object ratio =
        page.script(
            "const [halved, doubled] = [...document.querySelectorAll('#sensitivity g > rect')];"
                + "return doubled.width.baseVal.value / halved.width.baseVal.value");
    assertThat(((Number) ratio).doubleValue()).isWithin(1e-3).of(2);
    assertThat(page.texts("#untried p")).containsExactly("<img src=x>");
    page.assertQuiet();
  }

  private static SensitivityReport.Contest against(double seconds) {
    Entrant slow = new Entrant("slow", new Sensitivity(seconds, ImmutableList.of()));
    return Contest.report("names", List.of(slow, FAST), Optional.of(slow));
  }

  private static Trial trial(String key, double factor, double seconds) {
    Assumption assumption =
        Assumption.of(MachineSpec.load("grace", List.of())).stream()
            .filter(one -> one.key().equals(key))
            .findFirst()
            .orElseThrow();
    return new Trial(assumption, factor, new Ending.Timed(seconds, true));
  }
}
