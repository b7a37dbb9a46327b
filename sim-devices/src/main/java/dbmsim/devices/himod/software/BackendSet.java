package dbmsim.devices.himod.software;

import dbmsim.core.model.Scope;
import dbmsim.core.plan.Step;
import dbmsim.devices.himod.software.PlanImage.Grouping;
import dbmsim.devices.parts.dbcp.Backend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The back-ends and merge processors of an executed host, wired to its interrupt lines and
 * described to its firmware as {@code struct backends}.
 */
final class BackendSet implements RunningQuery.Grouper {
  private static final String SPLIT = "split";

  private final Crew crew;
  private final MachineImage image;
  private final int buckets;
  private final List<Backend> backends = new ArrayList<>();
  private final List<Firmware> processors = new ArrayList<>();
  private final int[] entries = new int[Grouping.values().length];
  private int splitEntry;

  BackendSet(
      Scope hostScope, Firmware host, Board board, Crew crew, int buckets, boolean hasDisks) {
    this.crew = crew;
    this.buckets = buckets;
    image = host.image();
    host.waiting("backend_wait", "the back-end to find a group");
    host.busy("commanding", "talks to the back-end");
    for (int n = 0; n < crew.backends(); n++) {
      Backend backend = backend(hostScope.simulation().scope("dbcp" + n), n + 1, board);
      host.listenTo(backend.busInterface(), n);
      backends.add(backend);
    }
    if (crew.backends() > 1 || (hasDisks && !crew.hardware())) {
      host.busy("dealing", "looks for wanted first-level buckets");
      host.counter(
          "buckets_dealt",
          "buckets",
          "First-level buckets found to be wanted.",
          Firmware.Count.BUCKETS_DEALT);
    }
    if (crew.mergers() > 0) {
      addMergers(hostScope, host, board, hasDisks);
    }
  }

  @Override
  public String place() {
    return crew.place();
  }

  /** Looks up the microprograms that the step needs. The others need not exist. */
  @Override
  @SuppressWarnings("EnumOrdinal") // It is the value of enum grouping.
  public void check(Step step) {
    Grouping grouping = Grouping.of(step);
    entries[grouping.ordinal()] = backends.get(0).entry(grouping.label());
    if (backends.size() > 1) {
      splitEntry = backends.get(0).entry(SPLIT);
    }
  }

  @Override
  public void start() {
    Struct struct = new Struct();
    Arrays.stream(crew.words(backends.get(0).tableBytes(), splitEntry, entries))
        .forEach(struct::add);
    image.setBackends(struct.writeTo(image.memory()));
    processors.forEach(Firmware::start);
  }

  /** With several back-ends, the first division is about a third of an operator. */
  @Override
  public double shareDone() {
    if (backends.size() == 1) {
      return backends.get(0).shareDone();
    }
    int searched = image.variable("buckets_searched");
    return searched <= 0 ? 0 : (1 + 2.0 * searched / buckets) / 3;
  }

  private Backend backend(Scope scope, int id, Board board) {
    if (crew.hardware()) {
      return board.coprocessor(scope, id);
    }
    SoftwareBackend software =
        new SoftwareBackend(scope, id, image, crew.queueDepth(), board.next(), board.hosts());
    processors.add(software.firmware());
    return software;
  }

  private void addMergers(Scope hostScope, Firmware host, Board board, boolean hasDisks) {
    host.busy("passing", "passes groups to the merge processors");
    host.waiting("merge_wait", "the merge processors to finish");
    Doorbells doorbells = new Doorbells();
    doorbells.connect(host, Doorbells.HOST);
    for (int n = 0; n < crew.mergers(); n++) {
      Scope scope = hostScope.simulation().scope("merge" + n);
      Firmware merger = new Firmware(scope, board.next(), image, Firmware.Role.MERGER, n);
      merger.runsOperators();
      merger.busy("fetching", "takes a group from the ring");
      if (hasDisks) {
        merger.waiting("host_wait", "the host to take its result tuples");
      }
      doorbells.connect(merger, n);
      processors.add(merger);
    }
  }
}
