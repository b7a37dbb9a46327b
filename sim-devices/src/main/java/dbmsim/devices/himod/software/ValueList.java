package dbmsim.devices.himod.software;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.plan.Criterion;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * An IN list, or a NOT IN list, found among the members of a junction. The firmware searches it by
 * halves.
 *
 * @param cells the bytes that the field would have for each value, in order
 * @param members the comparisons that it replaces
 */
record ValueList(Column field, SortedSet<byte[]> cells, List<Criterion> members) {
  /** One or two comparisons cost no more than a search. */
  private static final int SHORTEST = 3;

  private record Entry(Column field, String text) {}

  /** The lists of equalities in a chain of ORs, or of inequalities in a chain of ANDs. */
  static List<ValueList> in(Junction junction) {
    boolean either = junction.either();
    Criterion.Outcomes listed = new Criterion.Outcomes(!either, either, !either);
    Map<Column, ValueList> lists = new LinkedHashMap<>();
    for (Criterion member : junction.members()) {
      entryOf(member, listed)
          .ifPresent(
              entry ->
                  lists.computeIfAbsent(entry.field, ValueList::empty).add(member, entry.text));
    }
    return lists.values().stream().filter(list -> list.members.size() >= SHORTEST).toList();
  }

  private static ValueList empty(Column field) {
    return new ValueList(field, new TreeSet<>(Arrays::compareUnsigned), new ArrayList<>());
  }

  private void add(Criterion member, String text) {
    byte[] cell = new byte[field.width()];
    field.setText(cell, -field.offset(), text);
    cells.add(cell);
    members.add(member);
  }

  /** It is empty unless the comparison holds for, or fails for, exactly one content of a field. */
  private static Optional<Entry> entryOf(Criterion member, Criterion.Outcomes listed) {
    if (member instanceof Criterion.CompareNumber compare && compare.outcomes().equals(listed)) {
      return holdsNumber(compare)
          ? fitting(compare.field(), Digits.text(compare.number()))
          : Optional.empty();
    }
    return member instanceof Criterion.CompareText compare
            && compare.outcomes().equals(listed)
            && compare.field().type() != ColumnType.INT
        ? fitting(compare.field(), new String(compare.text(), UTF_8))
        : Optional.empty();
  }

  private static boolean holdsNumber(Criterion.CompareNumber compare) {
    BigDecimal number = compare.number().stripTrailingZeros();
    Column field = compare.field();
    if (field.type() == ColumnType.TEXT || Math.abs(number.scale()) > field.textWidth()) {
      return false;
    }
    return field.type() == ColumnType.DECIMAL
        ? compare.spelling() == Spelling.PLAIN
        : number.scale() <= 0
            && number.toBigInteger().abs().bitLength() < Byte.SIZE * field.width();
  }

  private static Optional<Entry> fitting(Column field, String text) {
    boolean fits = text.getBytes(UTF_8).length <= field.textWidth();
    return fits && !text.isEmpty() && text.indexOf(0) < 0
        ? Optional.of(new Entry(field, text))
        : Optional.empty();
  }
}
