package dbmsim.core.plan;

import dbmsim.core.relation.Column;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.RecordSink;
import java.util.Arrays;

/** What each rule but the aggregate remembers about one key, and when it gives a record. */
final class Groups {
  private Groups() {}

  /** Compares a field of two records: integers numerically, others by their padded bytes. */
  static int compare(Column a, byte[] aBytes, int aRecord, Column b, byte[] bBytes, int bRecord) {
    if (a.type() == ColumnType.INT) {
      return Long.compare(a.integer(aBytes, aRecord), b.integer(bBytes, bRecord));
    }
    int aStart = aRecord + a.offset();
    int bStart = bRecord + b.offset();
    return Arrays.compareUnsigned(
        aBytes, aStart, aStart + a.width(), bBytes, bStart, bStart + b.width());
  }

  static final class Matching implements Group {
    private final Rule.Matching rule;
    private boolean matched;

    Matching(Rule.Matching rule) {
      this.rule = rule;
    }

    @Override
    public void target(byte[] bytes, int record, RecordSink out) {
      matched = true;
    }

    @Override
    public void source(byte[] bytes, int record, RecordSink out) {
      if (rule.flagged()) {
        int width = rule.source().width();
        byte[] flagged = new byte[width + Integer.BYTES];
        System.arraycopy(bytes, record, flagged, 0, width);
        flagged[flagged.length - 1] = (byte) (matched ? 1 : 0);
        out.accept(flagged, 0);
      } else if (matched) {
        out.accept(bytes, record);
      }
    }
  }

  static final class One implements Group {
    private final Rule.One rule;
    private boolean hasTarget;
    private boolean given;

    One(Rule.One rule) {
      this.rule = rule;
    }

    @Override
    public void target(byte[] bytes, int record, RecordSink out) {
      hasTarget = true;
      if (rule.presence() == Rule.Presence.EITHER) {
        giveOnce(bytes, record, out);
      }
    }

    @Override
    public void source(byte[] bytes, int record, RecordSink out) {
      boolean wanted =
          switch (rule.presence()) {
            case EITHER -> true;
            case BOTH -> hasTarget;
            case SOURCE_ONLY -> !hasTarget;
          };
      if (wanted) {
        giveOnce(bytes, record, out);
      }
    }

    private void giveOnce(byte[] bytes, int record, RecordSink out) {
      if (!given) {
        given = true;
        byte[] result = new byte[rule.output().schema().width()];
        rule.output().apply(bytes, record, result);
        out.accept(result, 0);
      }
    }
  }

  static final class Least implements Group {
    private final Rule.Least rule;
    private final byte[] least;
    private boolean holding;

    Least(Rule.Least rule) {
      this.rule = rule;
      least = new byte[rule.source().width()];
    }

    @Override
    public void source(byte[] bytes, int record, RecordSink out) {
      if (!holding || rule.compare(bytes, record, least, 0) < 0) {
        holding = true;
        System.arraycopy(bytes, record, least, 0, least.length);
      }
    }

    @Override
    public void close(RecordSink out) {
      if (holding) {
        out.accept(least, 0);
      }
    }
  }

  static final class Repeated implements Group {
    private final byte[] first;
    private long seen;

    Repeated(Rule.Repeated rule) {
      first = new byte[rule.source().width()];
    }

    @Override
    public void source(byte[] bytes, int record, RecordSink out) {
      if (++seen == 1) {
        System.arraycopy(bytes, record, first, 0, first.length);
        return;
      }
      if (seen == 2) {
        out.accept(first, 0);
      }
      out.accept(bytes, record);
    }
  }

  static final class Copies implements Group {
    private final Rule.Copies rule;
    private long targetsLeft;

    Copies(Rule.Copies rule) {
      this.rule = rule;
    }

    @Override
    public void target(byte[] bytes, int record, RecordSink out) {
      targetsLeft++;
    }

    @Override
    public void source(byte[] bytes, int record, RecordSink out) {
      boolean cancelled = targetsLeft-- > 0;
      if (cancelled == rule.cancelled()) {
        out.accept(bytes, record);
      }
    }
  }
}
