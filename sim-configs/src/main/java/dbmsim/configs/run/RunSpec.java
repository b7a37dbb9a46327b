package dbmsim.configs.run;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.plugin.PluginJar;
import dbmsim.configs.input.workload.Workload;
import dbmsim.configs.input.yaml.Catalog;
import dbmsim.configs.input.yaml.GivenKey;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Everything that decides a run's files. Equal specs give equal bytes. */
public record RunSpec(MachineSpec machine, Workload workload, RunOptions options) {
  public static final String DEFAULT_WORKLOAD = "names";

  /** Loads a machine and a workload, each a bundled name or a file, and gives each its settings. */
  public static RunSpec load(String machine, String workload, List<Setting> settings) {
    return load(machine, own -> Workload.load(workload, own), settings);
  }

  /** Like {@link #load(String, String, List)}, for a workload that is made from its settings. */
  public static RunSpec load(
      String machine, Function<List<Setting>, Workload> workload, List<Setting> settings) {
    return load(machine, workload, settings, Catalog.onClassPath());
  }

  /** The same, for a machine that may choose any of a catalog's types. */
  public static RunSpec load(
      String machine,
      Function<List<Setting>, Workload> workload,
      List<Setting> settings,
      Catalog catalog) {
    return new RunSpec(
        MachineSpec.load(machine, forMachine(settings), catalog),
        workload.apply(forWorkload(settings)),
        RunOptions.DEFAULT);
  }

  public RunSpec with(RunOptions other) {
    return new RunSpec(machine, workload, other);
  }

  /** The files that the run reads, each once. Every call reads them for their checksums. */
  public ImmutableList<InputFile> inputs() {
    return ImmutableSet.copyOf(Iterables.concat(machine.inputs(), workload.inputs())).asList();
  }

  /** The plug-ins whose types it uses, which may be fewer than were loaded. */
  public ImmutableList<PluginJar> plugins() {
    return PluginJar.behind(Iterables.concat(List.of(machine.design()), workload.generators()));
  }

  /** The machine's and the workload's keys that were given, each with whether it can matter. */
  public ImmutableList<GivenKey> givenKeys() {
    return ImmutableList.copyOf(Iterables.concat(machine.givenKeys(), workload.givenKeys()));
  }

  /** What a page says of this run, which has statistics unless it stalled. */
  public Report.Subject subject(String folder, Optional<RunStatistics> statistics) {
    return new Report.Subject(
        machine.name(),
        workload.name(),
        workload.sql(),
        folder,
        machine.design().diagram(),
        statistics.map(
            run ->
                new Report.Ending(
                    run.cycles(),
                    run.phases().getOrDefault("load", 0L),
                    run.result().rows(),
                    run.result().verified(),
                    run.operators())));
  }

  /** Where the run's files go unless the user says otherwise. */
  public Path defaultFolder() {
    String name = machine.name() + "-" + workload.name();
    return Path.of("traces", "out", name.replaceAll("[^\\p{L}\\p{M}\\p{N}._-]", "_"));
  }

  static List<Setting> forMachine(List<Setting> settings) {
    return settings.stream().filter(setting -> !setting.isForWorkload()).toList();
  }

  static List<Setting> forWorkload(List<Setting> settings) {
    return settings.stream().filter(Setting::isForWorkload).toList();
  }
}
