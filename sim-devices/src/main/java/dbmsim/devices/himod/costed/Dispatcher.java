package dbmsim.devices.himod.costed;

import com.google.common.collect.ImmutableList;
import dbmsim.core.model.Component;
import dbmsim.core.model.State;
import dbmsim.devices.parts.dbcp.Commands;
import dbmsim.devices.parts.dbcp.ListPair;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The host's main loop. It goes round the back-ends, gives each free one a job, and hands over the
 * groups that they find. After a round in which nothing happened, it waits.
 */
public final class Dispatcher {
  /** A supply of work. */
  public interface Jobs {
    /** Starts a job on a free back-end, or else finds that none is left. */
    Routine startOn(CoprocessorDriver driver, Routine started, Routine exhausted);
  }

  private final ImmutableList<CoprocessorDriver> drivers;
  private final boolean polls;
  private final State commanding;
  private final State backendWait;
  private final boolean[] working;
  private Jobs jobs = (driver, started, exhausted) -> exhausted;
  private GroupHandler handler = (source, target, then) -> then;
  private Routine whenFinished = Routine.HALT;
  private boolean jobsLeft;
  private int atWork;
  private int current;
  private int askedInVain;

  public Dispatcher(
      ImmutableList<CoprocessorDriver> drivers,
      boolean polls,
      State commanding,
      State backendWait) {
    this.drivers = drivers;
    this.polls = polls;
    this.commanding = commanding;
    this.backendWait = backendWait;
    working = new boolean[drivers.size()];
  }

  /** One job for each pair of lists, which hold at most so many tuples. */
  public static Jobs each(int command, int tables, int tuples, ListPair... lists) {
    Deque<ListPair> left = new ArrayDeque<>(List.of(lists));
    return (driver, started, exhausted) -> {
      ListPair job = left.poll();
      return job == null
          ? exhausted
          : driver.command(command, started, job.source(), job.target(), tables, tuples);
    };
  }

  /** Runs until every job has ended and every group has been handled. */
  public Routine run(Jobs supply, GroupHandler groups, Routine then) {
    return cpu -> {
      jobs = supply;
      handler = groups;
      whenFinished = then;
      jobsLeft = true;
      current = 0;
      return visit(cpu);
    };
  }

  private Routine visit(Cpu cpu) {
    if (working[current]) {
      return driver().branch(Commands.GROUP_READY, this::fetch, this::checkFinished);
    }
    return jobsLeft ? jobs.startOn(driver(), this::started, this::exhausted) : passOver(cpu);
  }

  private Routine started(Cpu cpu) {
    working[current] = true;
    atWork++;
    return served(cpu);
  }

  private Routine exhausted(Cpu cpu) {
    jobsLeft = false;
    return passOver(cpu);
  }

  private Routine fetch(Cpu cpu) {
    return driver().fetch(handler, this::served);
  }

  private Routine checkFinished(Cpu cpu) {
    return driver().branch(Commands.FINISHED, this::finished, this::passOver);
  }

  private Routine finished(Cpu cpu) {
    working[current] = false;
    atWork--;
    askedInVain = 0;
    return visit(cpu);
  }

  private Routine served(Cpu cpu) {
    cpu.doing(commanding);
    askedInVain = 0;
    return next(cpu);
  }

  private Routine passOver(Cpu cpu) {
    if (atWork == 0 && !jobsLeft) {
      return whenFinished;
    } else if (++askedInVain < drivers.size()) {
      return next(cpu);
    }
    askedInVain = 0;
    cpu.doing(backendWait);
    if (polls) {
      cpu.branch(true); // BRA visit
      return next(cpu);
    }
    cpu.sleepUntil(this::interrupts); // STOP
    return this::interrupted;
  }

  /** The loop over the back-ends is unrolled, since an instruction names its coprocessor. */
  private Routine next(Cpu cpu) {
    current = (current + 1) % drivers.size();
    if (drivers.size() > 1) {
      cpu.testAndBranch(!working[current]); // BTST #n,D5; BEQ
    }
    return this::visit;
  }

  /** Each back-end has a vector of its own, so the host goes straight to the one that called. */
  private boolean interrupts(Component host) {
    for (int n = 0; n < drivers.size(); n++) {
      if (drivers.get(n).backend().busInterface().interrupts(host)) {
        current = n;
        drivers.forEach(driver -> driver.backend().busInterface().forgetHost());
        return true;
      }
    }
    return false;
  }

  private Routine interrupted(Cpu cpu) {
    cpu.doing(commanding);
    cpu.takeInterrupt();
    return this::visit;
  }

  private CoprocessorDriver driver() {
    return drivers.get(current);
  }
}
