package dbmsim.configs.input.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A file that a run depends on: its absolute path and the SHA-256 of its bytes, in hex. */
public record InputFile(Path path, String sha256) {
  public InputFile {
    path = path.toAbsolutePath();
  }

  /** Reads the file through once, in constant memory. */
  public static InputFile of(Path path) {
    MessageDigest digest = newDigest();
    try (InputStream in = new DigestInputStream(TextFiles.openBytes(path), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
    return new InputFile(path, HexFormat.of().formatHex(digest.digest()));
  }

  /** For a file whose bytes have been read already. */
  public static InputFile of(Path path, byte[] bytes) {
    return new InputFile(path, HexFormat.of().formatHex(newDigest().digest(bytes)));
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}
