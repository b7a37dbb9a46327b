package dbmsim.cli;

import picocli.CommandLine.Command;
/** {@code dbmsim trace}: the commands that look into saved runs. */
@Command(
    name = "trace",
    description = "Show any cycles of a saved run, or find where two runs part.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    subcommands = {TraceShowCommand.class, TraceDiffCommand.class})
final class TraceCommand {}
