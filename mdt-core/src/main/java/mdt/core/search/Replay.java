package mdt.core.search;

import com.google.common.base.Joiner;
import java.util.List;
import java.util.Optional;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.FeatureFault;
import mdt.core.derive.Preference;
import mdt.core.derive.Solver;
import mdt.core.derive.Transition;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.text.Source;

/**
 * Gives the {@code mdt trace} command that takes a counterexample's step, if a plain trace would
 * take another.
 */
final class Replay {
  private Replay() {}

  static Optional<String> line(Language language, String program, Counterexample.Step step) {
    Programs programs = language.programs().get(0);
    Printer printer = Printer.of(language);
    try {
      Term<?> term =
          Parser.of(language).parse(programs.program().sort(), Source.of("", program)).term();
      List<Transition> all = Solver.of(language).transitions(programs, term);
      List<Rule> rules =
          step.rules().stream().flatMap(name -> language.rule(name).stream()).toList();
      return all.stream()
          .filter(one -> Preference.grants(one.derivation(), rules))
          .filter(one -> printer.print(one.step().after()).equals(step.next()))
          .findFirst()
          .filter(one -> !one.equals(all.get(0)))
          .flatMap(one -> Preference.wishFor(one, all))
          .map(request -> "replay      mdt trace --rule " + quoted(Joiner.on(",").join(request)));
    } catch (SyntaxError | LimitExceeded | FeatureFault faultyLanguage) {
      return Optional.empty();
    }
  }

  private static String quoted(String word) {
    return word.matches("[\\w.,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
