package dbmsim.configs.report;

import dbmsim.core.model.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The part that is busy longest. It need not limit the run: only the critical path can tell that.
 *
 * @param part empty if nothing was ever busy
 * @param share the share of the time for which it is busy
 * @param states how it spent the time
 */
public record Bottleneck(String part, double share, String sentence, List<Usage.Share> states) {
  private static final String CAVEAT =
      " The busiest part need not set the time; 'dbmsim trace explain' finds what does.";

  private static final double WORTH_SAYING = 0.1;

  public static Bottleneck of(List<Usage> parts, long cycles) {
    List<Usage> ranked = new ArrayList<>(parts);
    ranked.sort(Comparator.comparingLong(usage -> -usage.cyclesIn(State.Kind.BUSY)));
    if (ranked.isEmpty() || ranked.get(0).cyclesIn(State.Kind.BUSY) == 0) {
      return new Bottleneck("", 0, "No part was busy.", List.of());
    }
    Usage top = ranked.get(0);
    double share = busy(top, cycles);
    Usage.Share work = top.longest(State.Kind.BUSY).orElseThrow();
    StringBuilder text = new StringBuilder("The busiest part is ");
    text.append(top.part()).append(": busy ").append(percent(share)).append(" of the time, ");
    text.append("most of all in ").append(work.state());
    top.longest(State.Kind.WAITING)
        .filter(wait -> wait.cycles() >= WORTH_SAYING * cycles)
        .ifPresent(
            wait ->
                text.append(", and in ")
                    .append(wait.state())
                    .append(" for another ")
                    .append(percent((double) wait.cycles() / cycles)));
    text.append('.');
    ranked.stream()
        .filter(other -> !other.family().startsWith(top.family()))
        .filter(other -> busy(other, cycles) >= WORTH_SAYING)
        .findFirst()
        .ifPresent(
            next ->
                text.append(" Next comes ")
                    .append(next.part())
                    .append(", at ")
                    .append(percent(busy(next, cycles)))
                    .append('.'));
    return new Bottleneck(top.part(), share, text + CAVEAT, top.states());
  }

  private static double busy(Usage usage, long cycles) {
    return (double) usage.cyclesIn(State.Kind.BUSY) / cycles;
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
