package dbmsim.configs.inspect.follow;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.core.trace.ValueText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The followed tuples of one side of an operator, each known by the bytes that it has there. */
final class Operand {
  private static final int LONGEST_CELLS = 60;

  private record Identity(ByteBuffer bytes, boolean unselected) {}

  private final Meeting meeting;
  private final Side side;
  private final Step.Operand planned;
  private final String wanted;
  private final Log log;
  private final Map<Identity, Diary> diaries = new LinkedHashMap<>();
  private final List<Witness.Supply> supplies = new ArrayList<>();
  private boolean hasNullKey;

  Operand(Meeting meeting, Side side, String wanted, Log log) {
    this.meeting = meeting;
    this.side = side;
    this.wanted = wanted;
    this.log = log;
    planned = meeting.step().operands().get(side == Side.SOURCE ? 0 : 1);
  }

  Meeting meeting() {
    return meeting;
  }

  Side side() {
    return side;
  }

  Key key() {
    return planned.key();
  }

  Collection<Diary> diaries() {
    return diaries.values();
  }

  List<Witness.Supply> supplies() {
    return supplies;
  }

  boolean isEmpty() {
    return diaries.isEmpty();
  }

  /** Whether a NULL in the key keeps its tuples from matching. */
  boolean hasNullKey() {
    return hasNullKey;
  }

  long tuples() {
    return diaries.values().stream().mapToLong(diary -> diary.copies).sum();
  }

  /** Opens a diary for each record that has the key, and shows {@code near} the other keys. */
  void survey(PlainRun plain, NearKeys near) {
    if (!key().fields().isEmpty()) {
      near.expect(key());
      survey(planned.step(), ImmutableList.of(), plain, near);
    }
  }

  private void survey(Step step, List<Step.Streaming> later, PlainRun plain, NearKeys near) {
    ImmutableList<Step.Streaming> way =
        ImmutableList.copyOf(Iterables.concat(step.onTheWay(), later));
    Step origin = step.origin();
    if (origin instanceof Step.Concat) {
      origin.inputs().forEach(input -> survey(input, way, plain, near));
      return;
    }
    Relation rows = plain.of(origin);
    Preview preview = new Preview(way);
    ImmutableSet.Builder<ByteBuffer> records = ImmutableSet.builder();
    for (int row = 0; row < rows.size(); row++) {
      preview.load(rows.page(row), rows.start(row));
      String text = KeyTexts.of(key(), preview.bytes(), preview.record());
      if (text.equals(wanted)) {
        records.add(copy(rows.page(row), rows.start(row), rows.schema().width()));
        enrol(preview, origin, rows, row);
      } else {
        near.consider(text);
      }
    }
    ImmutableSet<ByteBuffer> found = records.build();
    if (!found.isEmpty()) {
      supplies.add(new Witness.Supply(meeting.step(), side, key(), origin, way, found));
    }
  }

  private void enrol(Preview preview, Step origin, Relation rows, int row) {
    hasNullKey = key().excludes(preview.bytes(), preview.record());
    Diary diary = diaries.computeIfAbsent(identity(preview), this::open);
    diary.copies++;
    if (diary.isListed()) {
      String cells =
          rows.row(row).stream().map(cell -> cell.isEmpty() ? "NULL" : cell).collect(joining(", "));
      diary.describe(
          origin instanceof Step.Scan scan
              ? "row " + (row + 1) + " of " + ValueText.printable(scan.name())
              : "a result of " + origin.operator(),
          Ascii.truncate(ValueText.printable(cells), LONGEST_CELLS, "..."));
    }
  }

  private Diary open(Identity identity) {
    boolean listed = diaries.size() < Journey.MOST_TUPLES;
    if (!listed) {
      log.cut();
    }
    return new Diary(listed ? log.nextName(side) : "", identity.unselected(), this, log);
  }

  Witness.Lookout lookout(List<Step.Streaming> way) {
    Preview preview = new Preview(way);
    return (bytes, record) -> diaries.get(identity(preview.load(bytes, record)));
  }

  /** The diary of a record that has reached the operator. */
  Optional<Diary> diaryOf(byte[] bytes, int record) {
    return Optional.ofNullable(diaries.get(new Identity(copy(bytes, record, width()), false)));
  }

  private Identity identity(Preview preview) {
    return new Identity(copy(preview.bytes(), preview.record(), width()), preview.isUnselected());
  }

  private int width() {
    return planned.step().schema().width();
  }

  private static ByteBuffer copy(byte[] bytes, int record, int width) {
    return ByteBuffer.wrap(Arrays.copyOfRange(bytes, record, record + width));
  }
}
