package mdt.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import mdt.app.Main;
import mdt.testing.Run;
import mdt.testing.Shell;

/** Runs the command line in this process. */
public final class Mdt {
  public static final String STANDARD = "--features=arith,lambda,patterns,env";

  private Mdt() {}

  /** Returns the folder of the built distribution, or skips the test if there is none. */
  public static Path distribution() {
    Path built = Path.of("../app/target/mdt").toAbsolutePath();
    Shell.skipUnless(Files.isDirectory(built), "the package phase makes the distribution");
    return built;
  }

  public static Run mdt(Object... args) {
    return withInput("", args);
  }

  /** Runs a command with some features, which may be the library's. */
  public static Run withLibrary(String features, String input, Object... args) {
    return withInput(
        input,
        Stream.concat(
                Stream.of(args),
                Stream.of(
                    "--features", features, "--feature-path", distribution().resolve("library")))
            .toArray());
  }

  public static Run withInput(String input, Object... args) {
    return withInput(new ByteArrayInputStream(input.getBytes(UTF_8)), args);
  }

  public static Run withInput(InputStream input, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            Stream.of(args).map(Object::toString).toArray(String[]::new),
            input,
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(exit, out.toString(), err.toString());
  }
}
