package dbmsim.configs.report;

import static java.util.Objects.requireNonNull;

import dbmsim.core.model.Part;
import dbmsim.core.model.State;
import dbmsim.core.trace.Timeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A timeline in the form that the page reads.
 *
 * @param stateSets the distinct lists of states, which copies of a device share
 */
public record Activity(
    long from, long to, long binCycles, int bins, List<List<Label>> stateSets, List<Lane> parts) {
  /** A share is one character: '?' for none, up to '~' for the whole bin. */
  private static final int LEVELS = 63;

  /** One state of a part, as the page names and describes it. */
  public record Label(String name, State.Kind kind, String description) {}

  /**
   * One part.
   *
   * @param cycles the total of each state
   * @param shares for each state, its share of each bin; empty for idle and for unused states
   * @param buckets pairs of a bin and the bucket in hand from that bin on
   */
  public record Lane(
      String name, int stateSet, List<Long> cycles, List<String> shares, List<Long> buckets) {}

  public static Activity of(Timeline timeline) {
    List<List<Label>> sets = new ArrayList<>();
    Map<String, Integer> setByText = new HashMap<>();
    List<Lane> lanes = new ArrayList<>();
    for (Part part : timeline.parts()) {
      List<Label> labels = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      List<Long> totals = new ArrayList<>();
      List<String> shares = new ArrayList<>();
      for (State state : part.states()) {
        long total = timeline.total(part, labels.size());
        boolean drawn = total > 0 && state.kind() != State.Kind.IDLE;
        shares.add(drawn ? shares(timeline, timeline.cyclesIn(part, labels.size())) : "");
        labels.add(new Label(state.name(), state.kind(), state.description()));
        text.append(state.name()).append(state.description());
        totals.add(total);
      }
      if (setByText.putIfAbsent(text.toString(), sets.size()) == null) {
        sets.add(labels);
      }
      int set = requireNonNull(setByText.get(text.toString()));
      lanes.add(new Lane(part.name(), set, totals, shares, runs(timeline.buckets(part))));
    }
    return new Activity(
        timeline.from(), timeline.end(), timeline.width(), timeline.bins(), sets, lanes);
  }

  List<Usage> usage() {
    List<Usage> usage = new ArrayList<>();
    for (Lane lane : parts) {
      List<Usage.Share> shares = new ArrayList<>();
      for (Label label : stateSets.get(lane.stateSet())) {
        shares.add(new Usage.Share(label.name(), label.kind(), lane.cycles().get(shares.size())));
      }
      usage.add(new Usage(lane.name(), shares));
    }
    return usage;
  }

  private static String shares(Timeline timeline, long[] cycles) {
    char[] text = new char[cycles.length];
    for (int bin = 0; bin < text.length; bin++) {
      long left = timeline.end() - timeline.from() - bin * timeline.width();
      double share = (double) cycles[bin] / Math.min(timeline.width(), left);
      text[bin] = (char) ('?' + Math.round(LEVELS * share));
    }
    return new String(text);
  }

  private static List<Long> runs(long[] values) {
    List<Long> runs = new ArrayList<>();
    for (int bin = 0; bin < values.length; bin++) {
      if (bin == 0 || values[bin] != values[bin - 1]) {
        runs.add((long) bin);
        runs.add(values[bin]);
      }
    }
    return runs;
  }
}
