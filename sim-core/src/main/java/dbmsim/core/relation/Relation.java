package dbmsim.core.relation;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An ordered bag of records, packed in pages so that a million rows are a thousand objects. Row
 * {@code n} starts at index {@code start(n)} of {@code page(n)}. Rows are only ever appended.
 */
public final class Relation {
  private static final int PAGE_BYTES = 1 << 18;

  private final Schema schema;
  private final int width;
  private final int rowBits;
  private final List<byte[]> pages = new ArrayList<>();
  private int size;

  public Relation(Schema schema) {
    this.schema = schema;
    width = schema.width();
    rowBits = IntMath.log2(Math.max(1, PAGE_BYTES / Math.max(1, width)), RoundingMode.FLOOR);
  }

  /** A relation of text columns, each as wide as its longest cell. */
  public static Relation ofText(List<String> names, List<List<String>> rows) {
    Schema.Builder schema = Schema.builder();
    for (int i = 0; i < names.size(); i++) {
      int column = i;
      int longest =
          rows.stream().mapToInt(row -> row.get(column).getBytes(UTF_8).length).max().orElse(0);
      schema.add(names.get(i), ColumnType.TEXT, longest);
    }
    Relation relation = new Relation(schema.build());
    rows.forEach(relation::add);
    return relation;
  }

  public Schema schema() {
    return schema;
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  public long bytes() {
    return (long) size * width;
  }

  public byte[] page(int row) {
    return pages.get(row >>> rowBits);
  }

  public int start(int row) {
    return (row & ((1 << rowBits) - 1)) * width;
  }

  /** Appends a record of zero bytes for the caller to fill in, and gives its row. */
  public int addBlank() {
    if (size >>> rowBits == pages.size()) {
      pages.add(new byte[width << rowBits]);
    }
    return size++;
  }

  /** Appends a copy of a record. */
  public void add(byte[] bytes, int record) {
    int row = addBlank();
    System.arraycopy(bytes, record, page(row), start(row), width);
  }

  /** Appends the record whose values have these texts. */
  public void add(List<String> cells) {
    checkArgument(cells.size() == schema.size(), "%s does not fit %s", cells, schema);
    int row = addBlank();
    for (int i = 0; i < cells.size(); i++) {
      schema.column(i).setText(page(row), start(row), cells.get(i));
    }
  }

  /** A value's text, which is empty for NULL. */
  public String cell(int row, int column) {
    return schema.column(column).text(page(row), start(row));
  }

  public ImmutableList<String> row(int row) {
    return IntStream.range(0, schema.size())
        .mapToObj(column -> cell(row, column))
        .collect(toImmutableList());
  }

  /** A copy of some bytes of the records laid end to end. Past the last record they are zero. */
  public byte[] stretch(long from, int length) {
    byte[] copy = new byte[length];
    int wanted = (int) Math.min(length, bytes() - from);
    for (int done = 0; done < wanted; ) {
      int row = (int) ((from + done) / width);
      int at = start(row) + (int) ((from + done) % width);
      int run = Math.min(wanted - done, page(row).length - at);
      System.arraycopy(page(row), at, copy, done, run);
      done += run;
    }
    return copy;
  }

  /** Gives every record to {@code sink}, in order. */
  public void forEach(RecordSink sink) {
    for (int row = 0; row < size; row++) {
      sink.accept(page(row), start(row));
    }
  }
}
