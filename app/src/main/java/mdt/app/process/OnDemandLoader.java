package mdt.app.process;

import com.google.common.base.Throwables;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import mdt.app.report.Refusal;

/**
 * Loads a package of ours, and those below it, with the libraries that only it uses. They lie in
 * {@code lib/on-demand}, since on the class path they would slow the start of every command.
 */
public final class OnDemandLoader extends URLClassLoader {
  private static final String FOLDER = "on-demand";

  private final String prefix;

  private OnDemandLoader(URL[] jars, String prefix) {
    super(jars, OnDemandLoader.class.getClassLoader());
    this.prefix = prefix;
  }

  /**
   * Makes an instance of the named public class. Outside a distribution there is no such folder,
   * and the libraries are taken from the class path.
   */
  public static <T> T create(Class<T> service, String name) {
    try {
      URL own = OnDemandLoader.class.getProtectionDomain().getCodeSource().getLocation();
      File[] libraries =
          new File(new File(own.toURI()).getParentFile(), FOLDER)
              .listFiles((folder, file) -> file.endsWith(".jar"));
      ClassLoader loader = OnDemandLoader.class.getClassLoader();
      if (libraries != null) {
        List<URL> jars = new ArrayList<>(List.of(own));
        for (File library : libraries) {
          jars.add(Relaunch.url(library));
        }
        loader =
            new OnDemandLoader(
                jars.toArray(new URL[0]), name.substring(0, name.lastIndexOf('.') + 1));
      }
      return Class.forName(name, true, loader).asSubclass(service).getConstructor().newInstance();
    } catch (ReflectiveOperationException
        | LinkageError
        | IOException
        | URISyntaxException missing) {
      throw new Refusal(
          "the libraries in lib/"
              + FOLDER
              + " are missing or damaged: "
              + Throwables.getRootCause(missing),
          missing);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(prefix)) {
      return super.loadClass(name, resolve);
    }
    // The parent has these classes too, but from there they could not see the libraries.
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }
}
