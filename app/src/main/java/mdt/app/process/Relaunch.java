package mdt.app.process;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;

/**
 * Java cannot read a resource of a JAR that lies under a folder whose name ends in "!". If mdt is
 * installed in such a folder, it starts again in a class loader whose URLs escape that character.
 */
public final class Relaunch {
  private Relaunch() {}

  /** Runs the class's {@code main} in such a loader if one is needed, and then never returns. */
  public static void ifNeeded(Class<?> main, String[] args) {
    CodeSource source = main.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getPath().contains("!/")) {
      return;
    }
    try {
      List<URL> urls = new ArrayList<>();
      for (String entry :
          Splitter.on(File.pathSeparatorChar).split(System.getProperty("java.class.path", ""))) {
        urls.add(url(new File(entry)));
      }
      ClassLoader loader =
          new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
      Thread.currentThread().setContextClassLoader(loader);
      loader
          .loadClass(main.getName())
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    } catch (IOException | ReflectiveOperationException unusual) {
      // Most commands read no resource, so this loader will have to do.
      Thread.currentThread().setContextClassLoader(main.getClassLoader());
    }
  }

  static URL url(File file) throws IOException {
    return URI.create(file.toURI().toString().replace("!", "%21")).toURL();
  }
}
