package mdt.app.command;

import mdt.app.options.DocumentOptions;
import mdt.app.report.ProgramResult;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.typeset.DerivationTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mdt type}. */
@Command(name = TypeCommand.NAME, description = "Print the type of each program.")
final class TypeCommand extends ProgramCommand {
  static final String NAME = "type";

  @Option(
      names = "--derivation",
      description = "Also show the typing derivation. --format and -o imply this.")
  private boolean derivation;

  @Mixin private DocumentOptions document = new DocumentOptions();

  @Override
  int run(Language language) {
    Interpreter interpreter = interpreter(language);
    if (document.isAskedFor()) {
      document.requireOne(inputs.atLeastOne(in()), json(), catalog());
    }
    return answerAll(
        source -> {
          Outcome outcome = interpreter.type(source);
          ProgramResult result = answer(source, outcome, language);
          if (outcome.type().isEmpty() || !(derivation || document.isAskedFor())) {
            return result;
          }
          String tree =
              DerivationTree.draw(
                  outcome.program().flatMap(interpreter::typing).orElseThrow(),
                  Printer.of(language),
                  document.format());
          if (!document.isAskedFor()) {
            return result.with("derivation", tree);
          }
          document.write(tree, out());
          return result.inDocument();
        });
  }
}
