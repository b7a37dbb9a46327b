package dbmsim.cli;

import picocli.CommandLine.Command;

/** {@code dbmsim export}: the commands that write a machine for other tools. */
@Command(
    name = "export",
    description = "Write part of a machine as Verilog, or the sources of its firmware.",
    synopsisSubcommandLabel = "FORMAT",
    commandListHeading = "%nFormats:%n",
    footerHeading = "%nExamples:%n",
    footer = {"  dbmsim export verilog himod --out rtl", "  dbmsim export firmware --out firmware"},
    subcommands = {ExportVerilogCommand.class, ExportFirmwareCommand.class})
final class ExportCommand {}
