package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.cli.Invocation.dbmsim;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.api.Dbmsim;
import dbmsim.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each way in which a plug-in can be wrong gets one line that names its jar. */
final class PluginFailureTest {
  private static final String SOURCE =
      """
      package odd;
      import dbmsim.configs.input.generate.*;
      import dbmsim.core.machine.*;
      import dbmsim.core.model.*;
      import dbmsim.core.param.*;
      import dbmsim.core.relation.*;
      import dbmsim.core.unit.*;
      import java.util.*;
      public class Odd {
        static class Gone { static int touch() { return 0; } }
        static abstract class Lists implements Plugin {
          final List<Class<? extends Record>> types;
          @SafeVarargs Lists(Class<? extends Record>... types) { this.types = List.of(types); }
          public List<Class<? extends Record>> types() { return types; }
        }
        interface Rows extends Generator {
          default int rows() { return 1; }
          default Schema schema() { return null; }
          default Relation generate(Generation generation) { return null; }
        }

        @Type(name = "odd", doc = "Fails when told.")
        record Faulty(
            @Param(value = "1 MHz", doc = "") Frequency clock,
            @Param(value = "never", doc = "") String fails,
            @Param(doc = "") Optional<TextFile> table) implements Design {
          Faulty { fail(fails, "reading"); }
          static void fail(String fails, String now) {
            if (fails.equals(now)) throw new IllegalStateException("no\\n" + now);
          }
          public Cost cost() { return Cost.NONE; }
          public Diagram diagram() { return Diagram.of(); }
          public Hardware build(Simulation simulation) {
            fail(fails, "building");
            Component part = new Component(simulation.scope("part")) {
              protected void fire() { fail(fails, "firing"); spend(idle, Gone.touch()); }
            };
            return plan -> { part.wake(); return new Idle(); };
          }
        }
        static class Idle implements Machine {
          public boolean finished() { return true; }
          public Relation result() { return null; }
          public long loadCycles() { return 0; }
          public double progress() { return 0; }
          public com.google.common.collect.ImmutableList<String> notes() { return null; }
        }
        @Type(name = "twos", doc = "Two keys.")
        record Twos(@Param(value = "false", doc = "") boolean fails) implements Generator {
          static final Uniform LIKE = new Uniform(9, OptionalInt.of(2), 1, false, Size.of(16, Unit.B));
          public int rows() { return LIKE.rows(); }
          public Schema schema() { return LIKE.schema(); }
          public Relation generate(Generation generation) {
            return fails ? List.<Relation>of().get(0) : LIKE.generate(generation);
          }
        }
        record Unmarked() implements Rows {}
        @Type(name = "bare", doc = "") record Bare(int size) implements Rows {}
        @Type(name = "low", doc = "")
        record Low(@Param(value = "0", min = "1", doc = "") int size) implements Rows {}
        @Type(name = "alone", doc = "") record Alone() {}
        @Type(name = "zipf", doc = "") record Taken() implements Rows {}

        public static class Good extends Lists { public Good() { super(Faulty.class, Twos.class); } }
        public static class A extends Lists { public A() { super(Unmarked.class); } }
        public static class B extends Lists { public B() { super(Bare.class); } }
        public static class C extends Lists { public C() { super(Low.class); } }
        public static class D extends Lists { public D() { super(Alone.class); } }
        public static class E extends Lists { public E() { super(Taken.class); } }
        public static class F extends Lists { public F() { Gone.touch(); } }
        public static class G extends Lists {
          public List<Class<? extends Record>> types() { return null; }
        }
      }
      """;

  private static Path classes;
  private static Path good;
  private static Path machine;

  @TempDir Path folder;

  @BeforeAll
  static void build(@TempDir Path home) throws IOException {
    Files.writeString(home.resolve("Odd.java"), SOURCE);
    classes =
        PluginJars.compile(home, home.resolve("classes"), System.getProperty("java.class.path"));
    Files.delete(classes.resolve("odd/Odd$Gone.class"));
    Files.createDirectories(classes.resolve("META-INF/services"));
    good = jar(home, "Good");
    machine = Files.writeString(home.resolve("m.yaml"), "architecture: odd");
  }

  @Test
  void aFileThatIsNoPlugin() throws IOException {
    Path file = folder.resolve("odd.jar");
    assertThat(refusalOf(file)).contains("no such file");
    assertThat(refusalOf(folder)).contains("this is a folder");
    assertThat(refusalOf(Files.writeString(file, "text"))).contains("not a jar");
    assertThat(refusalOf(Files.write(file, Arrays.copyOf(Files.readAllBytes(good), 2000))))
        .contains("damaged");
    assertThat(refusalOf(PluginJars.pack(classes.resolve("odd"), file)))
        .contains(PluginJars.SERVICES);
  }

  @Test
  void aPluginThatCannotBeLoaded() throws IOException {
    assertThat(refusalOf(jar(folder, "Misspelt"))).contains("odd.Odd$Misspelt not found");
    assertThat(refusalOf(jar(folder, "F"))).containsMatch("Odd\\$Gone.*libraries");
    assertThat(refusalOf(jar(folder, "G"))).contains("cannot list its types");
  }

  @Test
  void aTypeThatIsBadlyDeclared() throws IOException {
    assertThat(refusalOf(jar(folder, "A"))).contains("marked with @Type");
    assertThat(refusalOf(jar(folder, "B"))).contains("needs either @Param or @Section");
    assertThat(refusalOf(jar(folder, "C"))).contains("the default of size");
    assertThat(refusalOf(jar(folder, "D"))).contains("implements no interface");
    assertThat(refusalOf(jar(folder, "E"))).containsMatch("'zipf'.* is taken .* of dbmsim");
  }

  @Test
  void anExceptionNamesTheJarAndTheLine() {
    for (String stage : new String[] {"reading", "building", "firing"}) {
      assertThat(run("--set=fails=" + stage).refusal())
          .isEqualTo(
              "dbmsim: %s: the plug-in failed in odd.Odd$Faulty.fail (Odd.java:29): java.lang.IllegalStateException: no %s."
                  .formatted(good, stage));
    }
    assertThat(run("--set=fails=never").refusal())
        .containsMatch("odd.jar: .*Odd\\$Gone.*libraries");
    Dbmsim firing = Dbmsim.machine(machine.toString()).plugin(good).set("fails", "firing");
    assertThat(assertThrows(BadInputException.class, firing::run))
        .hasMessageThat()
        .startsWith(good + ": ");
  }

  @Test
  void aStudyGoesOnPastAFailingPointAndFindsThePluginsFiles() throws IOException {
    Path table = Files.writeString(folder.resolve("table.txt"), "1");
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "machines: [grace, {label: odd, machine: {architecture: odd, table: table.txt}}]");
    Path out = folder.resolve("out");
    Invocation compared =
        dbmsim("compare", study, "--set=scale=0.02", "--plugin", good, "--out", out);
    assertThat(compared.expect(ExitCode.BAD_INPUT).out())
        .contains("1 simulated, 0 reused, 1 failed");
    assertThat(compared.err()).contains("odd_names failed: " + good);
    assertThat(Files.readString(out.resolve("study.yaml"))).contains(table.toString());
  }

  @Test
  void aGeneratorIsRecordedAndBlamedLikeAPart() throws IOException {
    Path workload =
        Files.writeString(folder.resolve("w.yaml"), "relations: {r: {generate: twos}}\nquery: r");
    Path out = folder.resolve("out");
    dbmsim("run", "conventional", workload, "--plugin", good, "--out", out).expect(0);
    assertThat(dbmsim("check", out).refusal()).contains("needs the plug-in odd.jar");
    assertThat(
            dbmsim(
                    "run",
                    out,
                    "--plugin",
                    good,
                    "--set=relations.r.fails=true",
                    "--out",
                    folder.resolve("b"))
                .refusal())
        .contains("odd.jar: the plug-in failed in odd.Odd$Twos.generate");
  }

  private Invocation run(String setting) {
    return dbmsim("run", machine, setting, "--set=scale=0.02", "--plugin", good, "--out", folder);
  }

  private static String refusalOf(Path jar) {
    String message = dbmsim("check", "grace", "--plugin", jar).refusal();
    assertThat(message).startsWith("dbmsim: " + jar + ": ");
    return message;
  }

  private static Path jar(Path folder, String provider) throws IOException {
    Files.writeString(classes.resolve(PluginJars.SERVICES), "odd.Odd$" + provider);
    return PluginJars.pack(classes, folder.resolve("odd.jar"));
  }
}
