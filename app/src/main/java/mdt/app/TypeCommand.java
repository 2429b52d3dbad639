package mdt.app;

import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mdt type}. */
@Command(name = "type", description = "Print the type of each program.")
final class TypeCommand extends ProgramCommand {
  @Option(names = "--derivation", description = "Also show the typing derivation.")
  private boolean derivation;

  @Override
  int run(Language language) {
    Interpreter interpreter = interpreter(language);
    Printer printer = Printer.of(language);
    return answerAll(
        source -> {
          Outcome outcome = interpreter.type(source);
          Answer answer = Answer.of(source.name(), outcome, printer);
          return outcome
              .program()
              .filter(unused -> derivation && outcome.type().isPresent())
              .flatMap(interpreter::typing)
              .map(typing -> answer.with("derivation", DerivationTree.draw(typing, printer)))
              .orElse(answer);
        });
  }
}
