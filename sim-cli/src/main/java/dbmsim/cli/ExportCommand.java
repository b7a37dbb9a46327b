package dbmsim.cli;

import picocli.CommandLine.Command;

/** {@code dbmsim export}: the commands that write a machine for other tools. */
@Command(
    name = "export",
    description = "Write part of a machine as Verilog, with a test bench.",
    synopsisSubcommandLabel = "FORMAT",
    commandListHeading = "%nFormats:%n",
    footerHeading = "%nExamples:%n",
    footer = "  dbmsim export verilog himod --out rtl",
    subcommands = ExportVerilogCommand.class)
final class ExportCommand {}
