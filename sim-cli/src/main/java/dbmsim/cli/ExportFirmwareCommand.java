package dbmsim.cli;

import dbmsim.configs.inspect.firmware.FirmwareExport;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dbmsim export firmware}: the sources of what HIMOD's processors run. */
@Command(
    name = "firmware",
    description = "Write the C sources of the program that HIMOD's MC68030s run, with a Makefile.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dbmsim export firmware --out firmware",
      "  make -C firmware",
      "  dbmsim run himod --set host.program=firmware/host.elf"
    })
final class ExportFirmwareCommand extends Subcommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder to write. A file that you changed is never replaced. Default: firmware.")
  Path folder = Path.of("firmware");

  @Override
  public Integer call() {
    FirmwareExport.write(folder);
    out()
        .printf(
            "Wrote the firmware's sources to %s. In that folder, make builds host.elf.%n"
                + "To run it: dbmsim run himod --set host.program=%s%n",
            folder, folder.resolve("host.elf"));
    return ExitCode.DONE;
  }
}
