package mdt.example.embedding;

import java.util.List;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.feature.arith.Arith;
import mdt.feature.lambda.Lambda;

/** Composes a language, proves it sound, and runs a program in it. */
public final class Embedding {
  private Embedding() {}

  /** Prints the verdict, and then the program's value and type. */
  public static void main(String[] args) {
    Language language = Language.compose(List.of(new Arith(), new Lambda()));
    Report report = Prover.prove(language);
    System.out.println("sound: " + report.holds());

    Source source = Source.of("square", "(fun (x : Int) => x * x) 7");
    Outcome outcome = Interpreter.of(language).run(source, Engine.ALGEBRA, Long.MAX_VALUE);
    Printer printer = Printer.of(language);
    outcome.value().ifPresent(value -> System.out.println("value: " + printer.show(value)));
    outcome.type().ifPresent(type -> System.out.println("type: " + printer.print(type)));
    outcome.problem().ifPresent(problem -> System.out.println(problem.render()));
  }
}
