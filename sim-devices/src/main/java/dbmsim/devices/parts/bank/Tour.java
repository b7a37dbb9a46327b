package dbmsim.devices.parts.bank;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reader's visits to the banks, one after another, to gather some tuples. */
public final class Tour {
  private record Stop(MemoryModule bank, Visit visit) {}

  private final List<Stop> stops = new ArrayList<>();
  private final Runnable whenOver;
  private Visit.@Nullable Reader reader;
  private int next;

  /**
   * Plans the visits, so that the chips can look ahead. Tours must be started in the order planned.
   *
   * @param bucket its number in traces, from 1
   * @param everyBank whether it calls even at banks that hold none of them
   */
  public Tour(
      List<MemoryModule> banks,
      List<Tuple> tuples,
      int bucket,
      Visit.AfterReading afterReading,
      boolean everyBank,
      Runnable whenOver) {
    this.whenOver = whenOver;
    @Nullable Visit[] visits = new Visit[banks.size()];
    for (int bank = 0; everyBank && bank < visits.length; bank++) {
      visits[bank] = banks.get(bank).newVisit(bucket, afterReading, this::goOn);
    }
    for (Tuple tuple : tuples) {
      Visit visit = visits[tuple.module()];
      if (visit == null) {
        visit = banks.get(tuple.module()).newVisit(bucket, afterReading, this::goOn);
        visits[tuple.module()] = visit;
      }
      banks.get(tuple.module()).want(visit, tuple);
    }
    for (int bank = 0; bank < visits.length; bank++) {
      Visit visit = visits[bank];
      if (visit != null) {
        stops.add(new Stop(banks.get(bank), visit));
        banks.get(bank).expect(visit);
      }
    }
  }

  public void start(Visit.Reader newReader) {
    reader = newReader;
    goOn();
  }

  private void goOn() {
    if (next == stops.size()) {
      whenOver.run();
    } else {
      Stop stop = stops.get(next++);
      stop.bank().admit(stop.visit(), requireNonNull(reader));
    }
  }
}
