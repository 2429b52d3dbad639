package mdt.app;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import mdt.app.options.FeatureOptions;
import mdt.app.process.Ending;
import mdt.app.report.Exit;
import mdt.core.discover.Catalog;
import mdt.core.discover.Discovery;

/**
 * Runs the usual commands in silence, so that the launcher can archive the classes they load. The
 * status says whether the class path is bare of features and of bad JARs.
 */
final class Rehearsal {
  private static final String PROGRAM = "let (f : Int -> Int) = fun (x : Int) => x + 1 in f 2";

  private Rehearsal() {}

  public static void main(String[] args) {
    Main.prepare(Rehearsal.class, args);
    Catalog lib = Discovery.find(Thread.currentThread().getContextClassLoader(), List.of());
    boolean bare = lib.features().isEmpty() && lib.problems().isEmpty();
    System.setProperty(FeatureOptions.BARE_CLASS_PATH, String.valueOf(bare));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String command :
        List.of(
            "check",
            "check --features=arith,lambda,env,maybe",
            "check --features=stlc,references",
            "type --json",
            "run",
            "run --engine=rules",
            "trace")) {
      List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
      words.addAll(List.of("-e", command.startsWith("type") ? PROGRAM + " y" : PROGRAM));
      Main.run(words.toArray(new String[0]), InputStream.nullInputStream(), nowhere, nowhere);
    }
    Ending.exit(bare ? Exit.YES : Exit.NO);
  }
}
