package dbmsim.cli;

import com.google.common.base.Ascii;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.papers.claims.Claim;
import dbmsim.configs.papers.claims.Claims;
import java.util.List;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dbmsim completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and bundled names in bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim completion > ~/.local/share/bash-completion/completions/dbmsim"})
final class CompletionCommand extends Subcommand implements Runnable {

  @Override
  public void run() {
    CommandSpec top = commandSpec().root();
    offerNames(top);
    out().print(AutoComplete.bash(top.name(), top.commandLine()));
  }

  /** Done here by label, and not in each command's annotations, so that no run pays for it. */
  private static void offerNames(CommandSpec command) {
    for (ArgSpec argument : List.copyOf(command.args())) {
      List<String> names = namesFor(argument.paramLabel());
      if (!names.isEmpty()) {
        command.remove(argument);
        command.add(
            argument instanceof OptionSpec option
                ? option.toBuilder().completionCandidates(names).build()
                : ((PositionalParamSpec) argument).toBuilder().completionCandidates(names).build());
      }
    }
    command.subcommands().values().forEach(below -> offerNames(below.getCommandSpec()));
  }

  private static List<String> namesFor(String label) {
    return switch (label) {
      case "CLAIM" -> Claims.bundled().stream().map(Claim::id).toList();
      case "KIND" -> Stream.of(Documents.values()).map(Documents::noun).toList();
      default ->
          Stream.of(Documents.values())
              .filter(kind -> label.contains(Ascii.toUpperCase(kind.noun())))
              .flatMap(kind -> kind.names().stream())
              .toList();
    };
  }
}
