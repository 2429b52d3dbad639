package mdt.core.discover;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads one feature JAR, and the libraries that its manifest names. The JAR's own copy of a library
 * wins over mdt's copy. Java's classes and the API's always come from mdt, since both sides must
 * agree on them.
 */
final class FeatureLoader extends URLClassLoader {
  private static final List<String> SHARED =
      List.of(
          "mdt.api.",
          "java.",
          "javax.",
          "jdk.",
          "sun.",
          "com.sun.",
          "org.ietf.jgss.",
          "org.w3c.dom.",
          "org.xml.sax.");
  private static final String SERVICES = "META-INF/services/";

  private final List<Archive> archives;

  /**
   * The loader takes the name of the first archive, by which {@link Catalog#blame} recognises it.
   */
  FeatureLoader(List<Archive> archives, ClassLoader parent) {
    super(
        archives.get(0).path.toString(),
        archives.stream().map(Archive::url).toArray(URL[]::new),
        parent);
    this.archives = archives;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> own = findLoadedClass(name);
      if (own == null && !isShared(name)) {
        own = define(name);
      }
      return own == null ? super.loadClass(name, resolve) : own;
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    Class<?> own = define(name);
    if (own == null) {
      throw new ClassNotFoundException(name);
    }
    return own;
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL own = findResource(name);
    return own == null ? super.getResource(name) : own;
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    Optional<byte[]> own = read(name);
    return own.isPresent() ? new ByteArrayInputStream(own.get()) : super.getResourceAsStream(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = Collections.list(findResources(name));
    String service = name.startsWith(SERVICES) ? name.substring(SERVICES.length()) : "";
    // mdt's providers implement mdt's copy of a service, not this JAR's.
    if (service.isEmpty() || isShared(service) || read(file(service)).isEmpty()) {
      found.addAll(Collections.list(getParent().getResources(name)));
    }
    return Collections.enumeration(found);
  }

  private static boolean isShared(String name) {
    return SHARED.stream().anyMatch(name::startsWith);
  }

  private static String file(String className) {
    return className.replace('.', '/') + ".class";
  }

  private Optional<byte[]> read(String name) {
    return archives.stream().flatMap(archive -> archive.read(name).stream()).findFirst();
  }

  private @Nullable Class<?> define(String name) {
    for (Archive archive : archives) {
      byte[] bytes = archive.read(file(name)).orElse(null);
      if (bytes != null) {
        URL url = archive.url();
        String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
        if (!packageName.isEmpty() && getDefinedPackage(packageName) == null) {
          definePackage(packageName, archive.manifest, url);
        }
        // With a CodeSource alone, Java would spend time on permissions that nothing checks.
        CodeSource source = new CodeSource(url, (CodeSigner[]) null);
        return defineClass(
            name, bytes, 0, bytes.length, new ProtectionDomain(source, null, this, null));
      }
    }
    return null;
  }
}
