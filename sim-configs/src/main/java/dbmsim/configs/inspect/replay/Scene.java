package dbmsim.configs.inspect.replay;

import dbmsim.configs.run.Execution;
import dbmsim.configs.run.RunSpec;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.trace.Window;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the writer of a trace format is told before it gets the first change.
 *
 * @param statistics the saved figures, which a stalled run does not have
 * @param execution the replay, which has simulated every cycle before the window
 * @param notes told what the user should know beside the output
 */
record Scene(
    Path folder,
    RunSpec spec,
    Optional<RunStatistics> statistics,
    Execution execution,
    Window window,
    boolean exactCsv,
    Consumer<String> notes) {}
