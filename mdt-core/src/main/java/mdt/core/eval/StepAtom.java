package mdt.core.eval;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** The parts of an atom {@code ρ ▷ e → e'}, or {@code e → e'} if there is no environment. */
record StepAtom(Term<?> before, Term<?> after, @Nullable Term<?> environment) {
  /** Reads the conclusion of a rule that is known to be a step rule. */
  static StepAtom concludedBy(Rule rule) {
    return of(rule.conclusion()).orElseThrow();
  }

  static Optional<StepAtom> of(Atom atom) {
    List<Term<?>> outputs = atom.base().outputs();
    List<Term<?>> others = new ArrayList<>(atom.base().inputs());
    int subject =
        outputs.size() == 1
            ? Lists.transform(others, Term::sort).lastIndexOf(outputs.get(0).sort())
            : -1;
    if (subject < 0 || others.size() > 2) {
      return Optional.empty();
    }
    Term<?> before = others.remove(subject);
    return Optional.of(new StepAtom(before, outputs.get(0), Iterables.getFirst(others, null)));
  }
}
