package dbmsim.cli;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.io.MoreFiles;
import dbmsim.configs.testing.OutsideTool;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A real one-node Slurm on loopback, with its own configuration, ports, state and munge. */
final class SlurmCluster {
  static final int MAX_ARRAY_SIZE = 3;
  private static final String HOST = "dbmsim-test";
  private static final int MOST_SECONDS = 90;
  private static final String CONFIG =
      """
      ClusterName=test
      SlurmctldHost={host}(127.0.0.1)
      SlurmctldPort={controllerPort}
      SlurmdPort={nodePort}
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      SlurmUser={user}
      SlurmdUser={user}
      AuthType=auth/munge
      AuthInfo=socket={home}/munge.socket
      StateSaveLocation={home}/state
      SlurmdSpoolDir={home}/spool
      SlurmctldPidFile={home}/slurmctld.pid
      SlurmdPidFile={home}/slurmd.pid
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU_Memory
      SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
      SlurmdParameters=config_overrides
      MaxArraySize={maxArraySize}
      DefMemPerCPU=200
      KillWait=1
      NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=6 RealMemory=2000
      PartitionName=all Nodes=node Default=YES
      """;

  private final Path home;
  private final Deque<Process> daemons = new ArrayDeque<>();
  private boolean up;

  SlurmCluster(Path home) {
    this.home = home;
  }

  void start() throws Exception {
    OutsideTool.require("sbatch", "slurm-client");
    OutsideTool.require("munged", "munge");
    OutsideTool.require("slurmctld", "slurmctld");
    OutsideTool.require("slurmd", "slurmd");
    // NoInAddrAny binds to the address of the host's name, whatever NodeAddr says. So the daemons
    // get a name of their own, which means loopback on any machine.
    Files.writeString(home.resolve("hosts"), "127.0.0.1 " + HOST + "\n");
    if (!launch(home.resolve("name"), true, "hostname").waitFor(MOST_SECONDS, TimeUnit.SECONDS)
        || !Files.readString(home.resolve("name")).strip().equals(HOST)) {
      OutsideTool.missing("libnss_wrapper.so is not found; install the package libnss-wrapper");
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::killDaemons));
    configure();
    run("mungekey", "--create", "--keyfile=" + home.resolve("munge.key"));
    daemon(
        "munged",
        "--foreground",
        "--origin=127.0.0.1",
        "--socket=" + home.resolve("munge.socket"),
        "--key-file=" + home.resolve("munge.key"),
        "--pid-file=" + home.resolve("munge.pid"),
        "--seed-file=" + home.resolve("munge.seed"));
    await("munge listens", () -> Files.exists(home.resolve("munge.socket")));
    daemon("slurmctld", "-D");
    daemon("slurmd", "-D", "-N", "node");
    await("the node is idle", () -> run("sinfo", "-h", "-o", "%T").strip().equals("idle"));
    up = true;
  }

  private void configure() throws IOException {
    // munged insists that everyone can reach its socket.
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx--x--x"));
    Files.createDirectory(home.resolve("state"));
    Files.createDirectory(home.resolve("spool"));
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket controller = new ServerSocket(0, 1, loopback);
        ServerSocket node = new ServerSocket(0, 1, loopback)) {
      Files.writeString(
          home.resolve("slurm.conf"),
          CONFIG
              .replace("{host}", HOST)
              .replace("{controllerPort}", Integer.toString(controller.getLocalPort()))
              .replace("{nodePort}", Integer.toString(node.getLocalPort()))
              .replace("{user}", System.getProperty("user.name"))
              .replace("{maxArraySize}", Integer.toString(MAX_ARRAY_SIZE))
              .replace("{home}", home.toString()));
    }
  }

  /** A whole environment, so that no variable of the user's can lead to another cluster. */
  Map<String, String> environment() {
    return Map.of(
        "PATH", System.getenv("PATH"),
        "LC_ALL", "C.UTF-8",
        "SLURM_CONF", home.resolve("slurm.conf").toString());
  }

  /** Runs a client of this cluster, insists that it succeeds, and gives all that it printed. */
  String run(String... command) throws IOException, InterruptedException {
    Path log = Files.createTempFile(home, "client", ".out");
    Process process = launch(log, false, command);
    try {
      boolean ended = process.waitFor(MOST_SECONDS, TimeUnit.SECONDS);
      assertWithMessage("%s said: %s\n%s", command[0], Files.readString(log), logs())
          .that(ended && process.exitValue() == 0)
          .isTrue();
      return Files.readString(log);
    } finally {
      process.destroyForcibly();
    }
  }

  /** The ids of the jobs that have not ended. */
  List<String> queue() throws IOException, InterruptedException {
    return run("squeue", "-h", "-o", "%F").lines().distinct().toList();
  }

  void awaitEmptyQueue() throws Exception {
    await("all jobs end", () -> queue().isEmpty());
  }

  /** Jobs go first, since they would outlive the daemons. */
  void stop() throws Exception {
    try {
      if (up) {
        run("scancel", "--partition=all");
        awaitEmptyQueue();
      }
    } finally {
      killDaemons();
    }
  }

  private synchronized void killDaemons() {
    while (!daemons.isEmpty()) {
      Process daemon = daemons.pop();
      List<ProcessHandle> helpers = daemon.descendants().toList();
      daemon.destroyForcibly().onExit().join();
      helpers.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private void daemon(String... command) throws IOException {
    daemons.push(
        launch(home.resolve(command[0] + ".log"), command[0].startsWith("slurm"), command));
  }

  private Process launch(Path log, boolean renamed, String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment());
    if (renamed) {
      builder.environment().put("LD_PRELOAD", "libnss_wrapper.so");
      builder.environment().put("NSS_WRAPPER_HOSTNAME", HOST);
      builder.environment().put("NSS_WRAPPER_HOSTS", home.resolve("hosts").toString());
    }
    return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  private void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(MOST_SECONDS);
    while (!condition.call()) {
      assertWithMessage("%s\n%s", what, logs())
          .that(System.nanoTime() < deadline && daemons.stream().allMatch(Process::isAlive))
          .isTrue();
      Thread.sleep(200);
    }
  }

  private String logs() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : MoreFiles.listFiles(home)) {
      if (file.toString().endsWith(".log")) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }
}
