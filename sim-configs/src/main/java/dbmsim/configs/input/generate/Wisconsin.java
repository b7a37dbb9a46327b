package dbmsim.configs.input.generate;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dbmsim.core.param.Param;
import dbmsim.core.param.Type;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The Wisconsin benchmark's relation: 13 integers and three strings in 208 bytes. The benchmark
 * fixes the order of {@code unique1}, so the seed has no effect.
 */
@Type(name = "wisconsin", doc = "The Wisconsin benchmark's relation.")
public record Wisconsin(
    @Param(
            value = "10000",
            doc = "The number of rows at a scale of 1.",
            basis = "The Wisconsin benchmark's A and B.",
            unit = "rows",
            min = "0",
            max = "100000000")
        int rows)
    implements Generator {
  private static final int STRING_BYTES = 52;
  private static final int LETTERS = 7;
  private static final int UNIQUE1_STRING = 13;
  private static final Schema SCHEMA = layOut();

  /** Each generator is a primitive root of its prime, so its powers visit every number once. */
  private static final ImmutableList<Cycle> CYCLES =
      ImmutableList.of(
          new Cycle(1_000, 279, 1_009),
          new Cycle(10_000, 2_969, 10_007),
          new Cycle(100_000, 21_395, 100_003),
          new Cycle(1_000_000, 2_107, 1_000_003),
          new Cycle(10_000_000, 211, 10_000_019),
          new Cycle(100_000_000, 21, 100_000_007));

  private record Cycle(int mostRows, long generator, long prime) {}

  @Override
  public Schema schema() {
    return SCHEMA;
  }

  @Override
  public boolean isRandom() {
    return false;
  }

  @Override
  public Relation generate(Generation generation) {
    int size = generation.rows(rows);
    Cycle cycle = CYCLES.stream().filter(c -> size <= c.mostRows).findFirst().orElseThrow();
    Relation relation = new Relation(SCHEMA);
    byte[] record = new byte[SCHEMA.width()];
    Arrays.fill(record, (byte) 'x');
    long power = cycle.generator;
    for (int row = 0; row < size; row++) {
      do {
        power = cycle.generator * power % cycle.prime;
      } while (power > size);
      fill(record, (int) power - 1, row);
      relation.add(record, 0);
    }
    return relation;
  }

  private static void fill(byte[] record, int unique1, int unique2) {
    int onePercent = unique1 % 100;
    ByteBuffer.wrap(record)
        .putInt(unique1)
        .putInt(unique2)
        .putInt(unique1 % 2)
        .putInt(unique1 % 4)
        .putInt(unique1 % 10)
        .putInt(unique1 % 20)
        .putInt(onePercent)
        .putInt(unique1 % 10)
        .putInt(unique1 % 5)
        .putInt(unique1 % 2)
        .putInt(unique1)
        .putInt(2 * onePercent)
        .putInt(2 * onePercent + 1);
    int at = SCHEMA.column(UNIQUE1_STRING).offset();
    spell(unique1, record, at);
    spell(unique2, record, at + STRING_BYTES);
    int string4 = at + 2 * STRING_BYTES;
    Arrays.fill(record, string4, string4 + 4, (byte) "AHOV".charAt(unique2 % 4));
  }

  private static void spell(int number, byte[] record, int at) {
    int rest = number;
    for (int i = LETTERS - 1; i >= 0; i--) {
      record[at + i] = (byte) ('A' + rest % 26);
      rest /= 26;
    }
  }

  private static Schema layOut() {
    Schema.Builder schema = Schema.builder();
    Splitter.on(' ')
        .split(
            "unique1 unique2 two four ten twenty onePercent tenPercent twentyPercent fiftyPercent"
                + " unique3 evenOnePercent oddOnePercent")
        .forEach(name -> schema.add(name, ColumnType.INT, Integer.BYTES));
    List.of("stringu1", "stringu2", "string4")
        .forEach(name -> schema.add(name, ColumnType.TEXT, STRING_BYTES));
    return schema.build();
  }
}
