package dbmsim.cli;

import picocli.CommandLine.Command;

/** {@code dbmsim trace}: the commands that look into saved runs. */
@Command(
    name = "trace",
    description = "Show any cycles of a saved run, explain its time, follow a key, or compare two.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim trace show DIR --cycles 5000:5100",
      "  dbmsim trace explain DIR",
      "  dbmsim trace follow DIR --key Smith",
      "  dbmsim trace diff DIR OTHER"
    },
    subcommands = {
      TraceShowCommand.class,
      TraceExplainCommand.class,
      TraceFollowCommand.class,
      TraceDiffCommand.class
    })
final class TraceCommand {}
