package dbmsim.core.plan;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.Schema;
import dbmsim.core.relation.Spelling;
import java.util.Optional;

/** What a {@link Step.Fold} makes of the records that share a key. */
public sealed interface Rule {
  /** A fresh state for one key. Its size does not grow with the records that it is given. */
  Group open();

  /** The bytes that a group's state would take in a machine, its key included. */
  int stateBytes();

  /** Whether a group with no source gives nothing, so that a machine may drop it. */
  default boolean needsSource() {
    return true;
  }

  /** Whether a group with no target gives nothing, so that a machine may drop it. */
  default boolean needsTarget() {
    return false;
  }

  /** Whether a machine that saw no record must still open and close one group. */
  default boolean givesRowWhenEmpty() {
    return false;
  }

  /**
   * Gives each source whose key has a target.
   *
   * @param source the layout of the source records
   * @param key their key
   * @param flagged gives every source instead, followed by a 4-byte int: 1 if it matches, else 0
   */
  record Matching(Schema source, Key key, boolean flagged) implements Rule {
    @Override
    public Group open() {
      return new Groups.Matching(this);
    }

    @Override
    public int stateBytes() {
      return key.fields().stream().mapToInt(Column::width).sum() + Integer.BYTES;
    }

    @Override
    public boolean needsTarget() {
      return !flagged;
    }
  }

  /**
   * Lets each target cancel one source. The key is the whole record.
   *
   * @param cancelled gives the sources that are cancelled, as an intersection does, and not the
   *     others
   */
  record Copies(Schema source, boolean cancelled) implements Rule {
    @Override
    public Group open() {
      return new Groups.Copies(this);
    }

    @Override
    public int stateBytes() {
      return source.width() + Integer.BYTES;
    }

    @Override
    public boolean needsTarget() {
      return cancelled;
    }
  }

  /** The operands in which a key must occur for {@link One} to give it. */
  enum Presence {
    EITHER,
    BOTH,
    SOURCE_ONLY
  }

  /**
   * Gives one record for a key. Sources and targets have the same layout.
   *
   * @param output builds the result from any record of the group: it reads only the key's fields
   */
  record One(Presence presence, RecordMap output) implements Rule {
    /** Whether a record of this layout can be given as it is. */
    public boolean keepsLayoutOf(Schema input) {
      return output.sources().equals(input.columns());
    }

    @Override
    public Group open() {
      return new Groups.One(this);
    }

    @Override
    public int stateBytes() {
      return output.schema().width() + Integer.BYTES;
    }

    @Override
    public boolean needsSource() {
      return presence != Presence.EITHER;
    }

    @Override
    public boolean needsTarget() {
      return presence == Presence.BOTH;
    }
  }

  /**
   * Gives the least source, whole.
   *
   * @param order the fields to compare in turn: integers numerically with NULL first, and all
   *     others by their bytes
   */
  record Least(Schema source, Key order) implements Rule {
    /** Compares two sources by {@link #order}. */
    public int compare(byte[] aBytes, int aRecord, byte[] bBytes, int bRecord) {
      for (Column field : order.fields()) {
        int sign = Groups.compare(field, aBytes, aRecord, field, bBytes, bRecord);
        if (sign != 0) {
          return sign;
        }
      }
      return 0;
    }

    @Override
    public Group open() {
      return new Groups.Least(this);
    }

    @Override
    public int stateBytes() {
      return source.width();
    }
  }

  /** Gives all sources if there are two or more. It holds the first until a second comes. */
  record Repeated(Schema source) implements Rule {
    @Override
    public Group open() {
      return new Groups.Repeated(this);
    }

    @Override
    public int stateBytes() {
      return source.width() + Integer.BYTES;
    }
  }

  /**
   * One computed column of an {@link Aggregate}.
   *
   * @param input the field that it reads, which a count of rows lacks
   * @param spelling how that field writes numbers, if it is text that stands for them
   */
  record Term(
      AggregateFunction function,
      Optional<Column> input,
      Optional<Spelling> spelling,
      Column output) {
    /** Whether this takes numbers from the text of {@code field}, which has a spelling. */
    public boolean converts(Column field) {
      return spelling.isPresent() && input.equals(Optional.of(field));
    }
  }

  /**
   * Gives one record for a key: the key's fields, then the terms.
   *
   * @param by copies the key's fields to the first columns of {@code schema}
   */
  record Aggregate(RecordMap by, ImmutableList<Term> terms, Schema schema) implements Rule {
    /** The fields that it reads of each record, beyond the key by which that was grouped. */
    public ImmutableList<Column> reads() {
      return terms.stream()
          .flatMap(term -> term.input().stream())
          .distinct()
          .collect(toImmutableList());
    }

    @Override
    public Group open() {
      return new AggregateGroup(this);
    }

    /** The result so far, and a count for each average. */
    @Override
    public int stateBytes() {
      long averages = terms.stream().filter(t -> t.function() == AggregateFunction.AVG).count();
      return schema.width() + (int) averages * Integer.BYTES;
    }

    @Override
    public boolean needsSource() {
      return !givesRowWhenEmpty();
    }

    @Override
    public boolean givesRowWhenEmpty() {
      return by.sources().isEmpty();
    }
  }
}
