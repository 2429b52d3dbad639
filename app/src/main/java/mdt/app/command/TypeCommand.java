package mdt.app.command;

import mdt.api.rule.Derivation;
import mdt.app.options.DocumentOptions;
import mdt.app.report.ProgramResult;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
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
  int run() {
    Interpreter interpreter = interpreter();
    if (document.isAskedFor()) {
      document.requireOne(inputs.atLeastOne(in()), json, catalog());
    }
    return answerAll(source -> type(interpreter, source));
  }

  private ProgramResult type(Interpreter interpreter, Source source) {
    Outcome outcome = interpreter.type(source);
    ProgramResult result = answer(source, outcome);
    if (outcome.type().isEmpty() || !(derivation || document.isAskedFor())) {
      return result;
    }
    Derivation typing = outcome.program().flatMap(interpreter::typing).orElseThrow();
    String tree = DerivationTree.draw(typing, printer(), document.format());
    if (!document.isAskedFor()) {
      return result.add("derivation", tree);
    }
    document.write(tree, out());
    return result.inDocument();
  }
}
