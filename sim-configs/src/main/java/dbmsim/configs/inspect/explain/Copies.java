package dbmsim.configs.inspect.explain;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingLong;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multimaps;
import dbmsim.configs.inspect.explain.CriticalPath.Share;
import java.util.List;

/** The shares of one state in the copies of one device, among which a path moves freely. */
public record Copies(ImmutableList<Share> shares) {
  /** Groups a path's shares, and puts the largest group first. */
  public static ImmutableList<Copies> of(List<Share> path) {
    return Multimaps.index(path, share -> List.of(share.family(), share.state()))
        .asMap()
        .values()
        .stream()
        .map(shares -> new Copies(ImmutableList.copyOf(shares)))
        .sorted(comparingLong(Copies::cycles).reversed())
        .collect(toImmutableList());
  }

  public long cycles() {
    return shares.stream().mapToLong(Share::cycles).sum();
  }

  /** One that stands for all in its state, description and parameters. */
  public Share first() {
    return shares.get(0);
  }

  /** The part's name if there is only one, and else the family's. */
  public String part() {
    return shares.size() == 1 ? first().part() : first().family();
  }

  /** Such as {@code disk* seeking}. */
  public String title() {
    return part() + " " + first().state();
  }
}
