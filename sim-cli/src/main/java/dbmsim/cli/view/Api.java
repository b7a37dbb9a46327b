package dbmsim.cli.view;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dbmsim.configs.inspect.live.LiveRun;
import dbmsim.configs.inspect.live.StepUnit;
import dbmsim.configs.report.page.Json;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The questions that the page may ask, each under {@code api/} and its name. */
final class Api {
  /** Where a step or a search ends, if anywhere. */
  private record Stop(@Nullable Long cycle) {}

  private record Listing(List<LiveRun.Line> lines) {}

  private final LiveRun run;

  Api(LiveRun run) {
    this.run = run;
  }

  /** The answer as JSON, unless there is no such question. */
  Optional<String> answer(String name, Arguments given) {
    return Optional.ofNullable(
        switch (name) {
          case "activity" -> run.activity(given.number("from"), given.number("to"));
          case "window" ->
              Json.compact(
                  run.window(given.number("from"), given.number("to"), given.list("signals")));
          case "values" -> Json.compact(run.values(given.number("cycle")));
          case "step" -> stop(step(given));
          case "find" ->
              stop(run.find(given.number("cycle"), given.text("when"), direction(given)));
          case "code" ->
              Json.compact(new Listing(run.code(given.text("part"), given.hexadecimal("address"))));
          case "path" -> run.path();
          case "follow" -> run.follow(given.text("key"));
          case "cached" -> Json.compact(run.cached());
          case "progress" -> Json.compact(run.progress());
          default -> null;
        });
  }

  private OptionalLong step(Arguments given) {
    return run.step(
        given.number("cycle"),
        given.choice("unit", StepUnit.class),
        direction(given),
        ImmutableList.copyOf(Iterables.concat(given.list("part"), given.list("signals"))));
  }

  private static LiveRun.Direction direction(Arguments given) {
    return given.choice("direction", LiveRun.Direction.class);
  }

  private static String stop(OptionalLong cycle) {
    return Json.compact(new Stop(cycle.isPresent() ? cycle.getAsLong() : null));
  }
}
