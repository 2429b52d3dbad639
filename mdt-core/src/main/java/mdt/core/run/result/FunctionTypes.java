package mdt.core.run.result;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.eval.Semantics;
import mdt.core.kernel.Equations;
import mdt.core.term.TermPatterns;

/**
 * The types that a function may have. The algebra cannot turn a closure back into a term, so only
 * its type's form can be checked.
 *
 * <p>A constructor counts as a function if its value holds code that has not been run, or if it is
 * shown as the algebra shows a closure.
 */
final class FunctionTypes {
  private final List<Atom> typings = new ArrayList<>();

  FunctionTypes(Language language, Programs programs) {
    Set<Constructor<?>> functions = new HashSet<>(language.constructors(programs.program().sort()));
    functions.removeIf(constructor -> !Semantics.isShownAsFunction(language, constructor));
    for (Rule rule : language.rules((Judgment) programs.finished().relation())) {
      Predicate<Term<?>> isCode =
          part ->
              part instanceof Var
                  && part.sort().equals(programs.program().sort())
                  && TermPatterns.occurrences(part, rule.premises()) == 0;
      if (subject(rule, programs.finished(), programs) instanceof Node<?> value
          && value.arguments().stream().anyMatch(isCode)) {
        functions.add(value.constructor());
      }
    }
    for (Rule rule : language.rules((Judgment) programs.typing().relation())) {
      if (subject(rule, programs.typing(), programs) instanceof Node<?> typed
          && functions.contains(typed.constructor())) {
        typings.add(rule.conclusion());
      }
    }
  }

  private static Term<?> subject(Rule rule, Atom model, Programs programs) {
    return rule.conclusion().argument(model.arguments().indexOf(programs.program()));
  }

  /** Tells whether the type in a typing unifies with the type of some function. */
  boolean fit(Atom claim) {
    return typings.stream()
        .map(typing -> new Equations().solve(typing.outputs(), claim.outputs()))
        .anyMatch(Equations.Outcome.SOLVED::equals);
  }
}
