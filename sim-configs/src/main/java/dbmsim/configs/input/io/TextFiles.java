package dbmsim.configs.input.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.BadInputException;
import dbmsim.core.Suggestions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 4;
  private static final int MOST_NEIGHBOURS = 2_000;

  /** A line's comment. After a quote, a {@code #} could be part of a value. */
  private static final Pattern COMMENT = Pattern.compile("(?md)^([^#'\"\\n]*+)(?<!\\S)#.*");

  private TextFiles() {}

  /** An encoding, and the length of the byte-order mark that announces it. */
  public record Encoding(Charset charset, int markBytes) {
    /** Judges by a file's first bytes. Unmarked UTF-16 shows as a zero beside a letter. */
    public static Encoding of(byte[] head) {
      String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, SNIFFED_BYTES));
      if (start.startsWith("efbbbf")) {
        return new Encoding(UTF_8, 3);
      }
      if (start.startsWith("fffe")) {
        return new Encoding(StandardCharsets.UTF_16LE, 2);
      }
      if (start.startsWith("feff")) {
        return new Encoding(StandardCharsets.UTF_16BE, 2);
      }
      if (head.length >= 2 && (head[0] == 0) != (head[1] == 0)) {
        return new Encoding(
            head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
      }
      return new Encoding(UTF_8, 0);
    }
  }

  /** Opens a file, or says why it cannot be opened. */
  public static InputStream openBytes(Path path) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + ": this is a folder, not a file.");
    }
    try {
      return Files.newInputStream(path);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Whether there is a readable file that begins with this ASCII text. */
  public static boolean startsWith(Path file, String mark) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(mark.length()), UTF_8).equals(mark);
    } catch (IOException e) {
      return false;
    }
  }

  /** All the bytes of a file that may have at most {@code limit}. */
  public static byte[] readBytes(Path path, int limit) {
    try (InputStream in = openBytes(path)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new BadInputException(
            path
                + ": the file is over the limit of "
                + (limit >> 20)
                + " MiB. Is it the right one?");
      }
      return bytes;
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /**
   * The text of a whole file, with every kind of line end turned into a line feed. Bytes that are
   * not text are let pass in comments, where an editor's code page changes no meaning.
   */
  public static String decode(String name, byte[] bytes) {
    Encoding encoding = Encoding.of(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes).position(encoding.markBytes());
    String text =
        encoding
            .charset()
            .decode(in.duplicate())
            .toString()
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    if (!encoding
        .charset()
        .newDecoder()
        .decode(in, CharBuffer.allocate(bytes.length), true)
        .isError()) {
      return text;
    }
    String code = COMMENT.matcher(text).replaceAll("$1");
    int wrong = code.indexOf('\uFFFD');
    if (wrong >= 0) {
      throw new BadInputException(
          name
              + ":"
              + position(code, wrong)
              + ": this is not "
              + encoding.charset()
              + " text. Save the file as UTF-8.");
    }
    return code;
  }

  /** The {@code line:column} of an index into a text, both counted from 1. */
  public static String position(String text, int index) {
    long line = text.chars().limit(index).filter(c -> c == '\n').count() + 1;
    return line + ":" + (text.codePointCount(text.lastIndexOf('\n', index - 1) + 1, index) + 1);
  }

  /** Puts a failure to read into the user's terms. */
  public static BadInputException unreadable(Path path, IOException e) {
    String cause;
    if (e instanceof NoSuchFileException) {
      cause = "no such file." + neighbour(path).map(n -> " Did you mean '" + n + "'?").orElse("");
    } else if (e instanceof AccessDeniedException) {
      cause = "no permission to read the file.";
    } else {
      String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
      cause = "cannot read the file: " + reason + ".";
    }
    return new BadInputException(path + ": " + cause, e);
  }

  /** A file in the same folder whose name is nearly the one given. */
  public static Optional<String> neighbour(Path missing) {
    Path folder = missing.toAbsolutePath().getParent();
    if (folder == null) {
      return Optional.empty();
    }
    String name = String.valueOf(missing.getFileName());
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names =
          files
              .limit(MOST_NEIGHBOURS)
              .map(file -> String.valueOf(file.getFileName()))
              .filter(other -> !other.equals(name))
              .sorted()
              .toList();
      return Suggestions.nearest(name, names);
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }
}
