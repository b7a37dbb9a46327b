package dbmsim.devices.grace.staging;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Scope;
import dbmsim.core.model.Simulation;
import dbmsim.core.relation.Relation;
import dbmsim.devices.parts.bank.MemoryModule;
import dbmsim.devices.parts.disk.DiskFile;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The disks and the banks, which the staging ring joins. */
public final class Storage {
  private final Banks banks;
  private final Outstanding outstanding;
  private final @Nullable DiskFilter filter;
  private final List<DiskModule> disks = new ArrayList<>();
  private final IdentityHashMap<Relation, ImmutableList<DiskFile>> files = new IdentityHashMap<>();

  private Storage(Banks banks, Outstanding outstanding, @Nullable DiskFilter filter) {
    this.filter = filter;
    this.banks = banks;
    this.outstanding = outstanding;
  }

  /** Builds the disk modules on {@code ring}. */
  public static Storage build(
      Simulation simulation,
      DiskModuleParameters parameters,
      Ring ring,
      Banks banks,
      Outstanding outstanding,
      Optional<CalculatorParameters> calculator) {
    DiskFilter filter =
        parameters.bitFilter()
            ? new DiskFilter(parameters.bitArrays(), simulation.clock(), outstanding)
            : null;
    if (filter != null) {
      for (MemoryModule bank : banks.modules()) {
        filter.addBank(simulation.scope(bank.name()), bank.stationOn(ring));
      }
    }
    Storage storage = new Storage(banks, outstanding, filter);
    for (int n = 0; n < parameters.count(); n++) {
      Scope scope = simulation.scope("disk" + n);
      storage.disks.add(
          new DiskModule(scope, parameters.geometry(), ring.station(scope), storage, calculator));
    }
    return storage;
  }

  public Banks banks() {
    return banks;
  }

  public Optional<DiskFilter> filter() {
    return Optional.ofNullable(filter);
  }

  public Outstanding outstanding() {
    return outstanding;
  }

  /** A stored relation's files, a stretch on each disk. The first call lays them out. */
  public ImmutableList<DiskFile> filesOf(Relation relation) {
    return files.computeIfAbsent(relation, this::layOut);
  }

  /** Has the disks write out their buffers. */
  public void flush() {
    disks.forEach(DiskModule::flush);
  }

  List<DiskModule> disks() {
    return disks;
  }

  private ImmutableList<DiskFile> layOut(Relation relation) {
    ImmutableList.Builder<DiskFile> stretches = ImmutableList.builder();
    for (int n = 0; n < disks.size(); n++) {
      DiskModule disk = disks.get(n);
      stretches.add(DiskFile.store(disk, disk.trackBytes(), relation, n, disks.size()));
    }
    return stretches.build();
  }
}
