package mdt.app;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import mdt.app.process.ProcessExit;
import mdt.app.report.ExitStatus;

/** Runs the usual commands in silence, so that the launcher can archive the classes they load. */
final class TrainingRun {
  private static final String PROGRAM = "let (f : Int -> Int) = fun (x : Int) => x + 1 in f 2";

  private TrainingRun() {}

  public static void main(String[] args) {
    Main.prepare(TrainingRun.class, args);

    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String command :
        List.of(
            "check",
            "check --features=arith,lambda,env,maybe",
            "check --features=stlc,references",
            "check --features=arith,lambda,env,polymorphism,records,subtyping",
            "type --json",
            "run",
            "run --engine=rules",
            "trace")) {
      List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
      words.addAll(List.of("-e", command.startsWith("type") ? PROGRAM + " y" : PROGRAM));
      Main.run(words.toArray(new String[0]), InputStream.nullInputStream(), nowhere, nowhere);
    }
    ProcessExit.exit(ExitStatus.YES);
  }
}
