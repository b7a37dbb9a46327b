package dbmsim.configs.input.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.hash.Hashing;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps other threads and processes from writing to a folder. The operating system holds the lock,
 * so it ends with its process however that ends.
 *
 * <p>Each purpose has a byte of a hidden file, which all who work for that purpose lock together.
 * One may enter only if no other purpose's byte is locked. Byte 0 is the gate, held for a moment
 * while entering and leaving. The last to leave deletes the file.
 *
 * <p>A folder that does not exist is made, and is removed again if nothing was put in it.
 */
public final class FolderLock implements AutoCloseable {
  static final String FILE = ".dbmsim-lock";

  private static final long GATE = 0;
  private static final long ALONE = 1;
  private static final long END = Integer.MAX_VALUE;
  private static final int TRIES = 1000;
  private static final Duration PAUSE = Duration.ofMillis(10);

  /**
   * A process loses its locks on a file when it closes any channel to it, so the threads of this
   * one share a channel. The list also guards all other state here.
   */
  private static final List<FolderLock> HELD = new ArrayList<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(FolderLock::closeShared));
  }

  private final Path file;
  private final long purpose;
  private final FileChannel channel;
  private final @Nullable FileLock lock;
  private final List<Path> made;

  private FolderLock(
      Path file, long purpose, FileChannel channel, @Nullable FileLock lock, List<Path> made) {
    this.file = file;
    this.purpose = purpose;
    this.channel = channel;
    this.lock = lock;
    this.made = made;
    HELD.add(this);
  }

  /** Takes the folder for a short task, and waits some seconds for others to finish theirs. */
  public static FolderLock await(Path folder) throws IOException {
    for (int i = 0; i < TRIES; i++) {
      Optional<FolderLock> lock = tryAlone(folder);
      if (lock.isPresent()) {
        return lock.get();
      }
      Uninterruptibles.sleepUninterruptibly(PAUSE);
    }
    throw AtomicFile.refusal(folder, "another dbmsim is writing to this folder");
  }

  /** Takes the folder together with all who give the same purpose, unless another has it. */
  public static Optional<FolderLock> tryShared(Path folder, String purpose) throws IOException {
    long hash = Hashing.sha256().hashString(purpose, UTF_8).asLong();
    return tryFor(folder, ALONE + 1 + Math.floorMod(hash, END - ALONE - 1));
  }

  static Optional<FolderLock> tryAlone(Path folder) throws IOException {
    return tryFor(folder, ALONE);
  }

  /** Whether others are truly kept out. Some network file systems have no locks. */
  boolean isEnforced() {
    return lock != null;
  }

  private static Optional<FolderLock> tryFor(Path folder, long purpose) throws IOException {
    List<Path> made = new ArrayList<>();
    for (Path above = folder.toAbsolutePath();
        above != null && !Files.exists(above, NOFOLLOW_LINKS);
        above = above.getParent()) {
      made.add(above);
    }
    boolean interrupted = Thread.interrupted(); // It would close the channel.
    try {
      for (int i = 1; ; i++) {
        try {
          Files.createDirectories(folder);
          return join(folder.toRealPath().resolve(FILE), purpose, made);
        } catch (NoSuchFileException | FileAlreadyExistsException removedByTheLastToLeave) {
          if (i == TRIES) {
            throw removedByTheLastToLeave;
          }
        }
      }
    } finally {
      restore(interrupted);
    }
  }

  private static Optional<FolderLock> join(Path file, long purpose, List<Path> made)
      throws IOException {
    synchronized (HELD) {
      for (FolderLock other : HELD) {
        if (other.file.equals(file)) {
          return purpose == ALONE || purpose != other.purpose
              ? Optional.empty()
              : Optional.of(new FolderLock(file, purpose, other.channel, other.lock, made));
        }
      }
      FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE, NOFOLLOW_LINKS);
      Optional<FolderLock> entered = Optional.empty();
      try {
        entered = enter(file, purpose, channel, made);
        return entered;
      } finally {
        if (entered.isEmpty()) {
          channel.close();
        }
      }
    }
  }

  private static Optional<FolderLock> enter(
      Path file, long purpose, FileChannel channel, List<Path> made) throws IOException {
    FileLock gate;
    try {
      gate = channel.lock(GATE, 1, false);
    } catch (IOException unsupported) {
      log("cannot lock " + file, unsupported);
      return Optional.of(new FolderLock(file, purpose, channel, null, made));
    }
    try (gate) {
      if (channel.size() > 0 || !Files.exists(file)) {
        throw new NoSuchFileException(file.toString());
      }
      if (!isFree(channel, ALONE, purpose) || !isFree(channel, purpose + 1, END)) {
        return Optional.empty();
      }
      return Optional.ofNullable(channel.tryLock(purpose, 1, purpose != ALONE))
          .map(lock -> new FolderLock(file, purpose, channel, lock, made));
    }
  }

  private static boolean isFree(FileChannel channel, long from, long to) throws IOException {
    if (from == to) {
      return true;
    }
    try (FileLock probe = channel.tryLock(from, to - from, false)) {
      return probe != null;
    }
  }

  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    synchronized (HELD) {
      try {
        if (HELD.remove(this) && HELD.stream().noneMatch(other -> other.file.equals(file))) {
          leave();
          for (Path folder : made) {
            Files.deleteIfExists(folder);
          }
        }
      } catch (DirectoryNotEmptyException inUse) {
        // What was written stays, and so do the folders above it.
      } catch (IOException e) {
        log("cannot remove " + file, e);
      } finally {
        restore(interrupted);
      }
    }
  }

  private void leave() throws IOException {
    try (channel) {
      if (lock == null) {
        Files.deleteIfExists(file);
        return;
      }
      channel.lock(GATE, 1, false);
      lock.release();
      if (isFree(channel, ALONE, END)) {
        Files.deleteIfExists(file);
        // Tells whoever has opened the file, and waits at the gate, to start again.
        channel.write(ByteBuffer.allocate(1));
      }
    }
  }

  /** For Ctrl-C. A lock that is held alone guards a short task, which is left to finish. */
  private static void closeShared() {
    synchronized (HELD) {
      HELD.stream().filter(held -> held.purpose != ALONE).toList().forEach(FolderLock::close);
    }
  }

  private static void restore(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Failing to tidy up must not fail a command. The logger is made late, as that takes time. */
  static void log(String message, IOException e) {
    LoggerFactory.getLogger(FolderLock.class).debug(message, e);
  }
}
