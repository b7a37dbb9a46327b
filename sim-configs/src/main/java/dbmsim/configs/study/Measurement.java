package dbmsim.configs.study;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dbmsim.configs.report.Bottleneck;
import dbmsim.configs.run.ModelDigest;
import dbmsim.configs.run.RunFolder;
import dbmsim.configs.run.RunStatistics;
import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Design;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a study keeps of a finished point.
 *
 * @param model the digest of the model that made it
 * @param digest of the result's rows, whatever their order
 */
public record Measurement(
    Point point,
    String model,
    long cycles,
    long loadCycles,
    long storedBytes,
    long mainMemoryUsed,
    BigDecimal clockHz,
    RunStatistics.Result result,
    Bottleneck bottleneck,
    long digest) {

  static Measurement read(Point point, Path folder) throws IOException {
    return of(
        point,
        RunStatistics.read(folder.resolve(RunFolder.STATS)),
        digest(folder.resolve(RunFolder.RESULT)));
  }

  public static Measurement of(Point point, RunStatistics statistics, long digest) {
    return new Measurement(
        point,
        statistics.model(),
        statistics.cycles(),
        statistics.phases().getOrDefault("load", 0L),
        statistics.storedBytes(),
        point.spec().machine().design().mainMemoryStatistic().map(statistics::value).orElse(0L),
        statistics.clockHz(),
        statistics.result(),
        statistics.bottleneck(),
        digest);
  }

  /** Whether the running dbmsim's model made it, with the plug-ins as they are. */
  public boolean isCurrent() {
    return model.equals(ModelDigest.with(point.spec().plugins()));
  }

  /**
   * The build of dbmsim that made it. A study's points share that, but may use different plug-ins.
   */
  public String build() {
    return ModelDigest.withoutPlugins(model);
  }

  double seconds() {
    return cycles / clockHz.doubleValue();
  }

  double loadSeconds() {
    return loadCycles / clockHz.doubleValue();
  }

  /** The time in which the disks could just deliver the relations, if they start there. */
  public Optional<Double> floorSeconds() {
    long rate = design().provision().diskRate();
    return design().start() == Design.Place.DISK && rate > 0 && storedBytes > 0
        ? Optional.of((double) storedBytes / rate)
        : Optional.empty();
  }

  /** A main memory counts as far as it was used, since its size is only an address space. */
  Cost cost() {
    return design().cost().plus(Cost.ofRam(mainMemoryUsed * Byte.SIZE));
  }

  /** The cost in transistors, with bubble chips and drives. */
  public long totalCost() {
    return cost().totalWith(design().provision().drives());
  }

  Design design() {
    return point.spec().machine().design();
  }

  /** Sums a hash of each record. A line break between quotes does not end one. */
  private static long digest(Path csv) throws IOException {
    long sum = 0;
    boolean quoted = false;
    Hasher row = Hashing.murmur3_128().newHasher();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(csv)) {
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        int start = 0;
        for (int i = 0; i < length; i++) {
          quoted ^= buffer[i] == '"';
          if (buffer[i] == '\n' && !quoted) {
            sum += row.putBytes(buffer, start, i - start).hash().asLong();
            row = Hashing.murmur3_128().newHasher();
            start = i + 1;
          }
        }
        row.putBytes(buffer, start, length - start);
      }
    }
    return sum;
  }
}
