package dbmsim.configs.input.plugin;

import dbmsim.configs.input.io.InputFile;
import dbmsim.configs.input.io.TextFiles;
import dbmsim.core.BadInputException;
import dbmsim.core.param.Plugin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the classes of one jar from a copy in memory. So the checksum is that of the code that
 * runs, even if the jar is rebuilt meanwhile, and the jar's manifest cannot bring in other jars.
 */
final class JarLoader extends ClassLoader {
  /** Begins the name of each such loader, which stack traces carry. */
  static final String PREFIX = "plug-in ";

  static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  private static final int MOST_BYTES = 256 << 20;

  private final PluginJar jar;
  private final byte[] bytes;
  private final Map<String, byte[]> entries = new HashMap<>();

  JarLoader(Path file) {
    super(PREFIX + file, Plugin.class.getClassLoader());
    bytes = TextFiles.readBytes(file, MOST_BYTES);
    jar = new PluginJar(String.valueOf(file.getFileName()), InputFile.of(file, bytes).sha256());
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(file + ": the jar is damaged. Build or copy it again.", e);
    }
    if (entries.isEmpty()) {
      throw new BadInputException(file + ": this is not a jar.");
    }
  }

  PluginJar jar() {
    return jar;
  }

  /** The whole jar. */
  byte[] bytes() {
    return bytes;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] code = entries.get(name.replace('.', '/') + ".class");
    if (code == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, code, 0, code.length);
  }

  /** The plug-ins on the class path are not this jar's, so their service files are left out. */
  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return name.equals(SERVICES) ? findResources(name) : super.getResources(name);
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    URL found = findResource(name);
    return Collections.enumeration(found == null ? List.of() : List.of(found));
  }

  @Override
  protected @Nullable URL findResource(String name) {
    byte[] content = entries.get(name);
    try {
      return content == null ? null : new URL("plugin", "", -1, name, new Content(content));
    } catch (MalformedURLException e) {
      throw new AssertionError("a URL with a handler of its own is not parsed", e);
    }
  }

  /** Serves one entry of the jar. */
  private static final class Content extends URLStreamHandler {
    private final byte[] content;

    Content(byte[] content) {
      this.content = content;
    }

    @Override
    protected URLConnection openConnection(URL url) {
      return new URLConnection(url) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
          return new ByteArrayInputStream(content);
        }
      };
    }
  }
}
