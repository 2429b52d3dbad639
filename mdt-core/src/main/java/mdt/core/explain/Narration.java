package mdt.core.explain;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.kernel.Equations;
import mdt.core.kernel.Kernel;
import mdt.core.kernel.Proof;

/** Replays the checked proof term of one case as indented prose, with the facts numbered. */
final class Narration {
  private final Wording wording;
  private final Theorem theorem;
  private final Map<Integer, Formula> facts = new HashMap<>();
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final List<String> lines = new ArrayList<>();

  /** A place in the proof: the equations solved on the way to it, and its indentation. */
  private record Place(Equations equations, int depth) {
    Place deeper() {
      return new Place(new Equations(equations), depth + 1);
    }
  }

  private Narration(Wording wording, Theorem theorem) {
    this.theorem = theorem;
    this.wording = wording;
  }

  static String of(Wording wording, Theorem theorem, Rule rule, Proof proof) {
    Narration narration = new Narration(wording, theorem);
    Clause clause = theorem.clauseFor(rule.judgment()).orElseThrow();
    Place start = new Place(new Equations(), 1);
    Atom subject = renamed(rule.conclusion(), Kernel.RULE_SERIAL);
    start
        .equations()
        .solve(renamed(clause.subject(), Kernel.CLAUSE_SERIAL).arguments(), subject.arguments());
    narration.say(start, "case " + narration.show(start, subject));
    narration.assume(start, 0, rule.premises(), Kernel.RULE_SERIAL);
    narration.assume(start, rule.premises().size(), clause.hypotheses(), Kernel.CLAUSE_SERIAL);
    Formula goal =
        clause.conclusion().substitute(variable -> variable.withSerial(Kernel.CLAUSE_SERIAL));
    narration.say(start, "show " + narration.show(start, goal));
    narration.tell(start, proof, goal);
    return String.join("\n", narration.lines);
  }

  private void tell(Place at, Proof proof, Formula goal) {
    if (proof instanceof Proof.Have step) {
      assume(at, step.name(), step.formula());
      tell(at.deeper(), step.proof(), step.formula());
      tell(at, step.rest(), goal);
    } else if (proof instanceof Proof.Unpack step && fact(step.fact()) instanceof Formula.And and) {
      say(at, "from " + cite(step.fact()));
      for (int i = 0; i < and.parts().size(); i++) {
        assume(at, step.first() + i, and.parts().get(i));
      }
      tell(at, step.rest(), goal);
    } else if (proof instanceof Proof.Obtain step
        && fact(step.fact()) instanceof Formula.Exists exists) {
      say(at, "from " + cite(step.fact()) + " obtain " + wording.of(step.variable()));
      assume(at, step.name(), exists.open(step.variable()));
      tell(at, step.rest(), goal);
    } else if (proof instanceof Proof.Rewrite step && fact(step.fact()) instanceof Atom equation) {
      say(at, "substitute " + cite(step.fact()));
      at.equations().solve(equation.argument(0), equation.argument(1));
      tell(at, step.rest(), goal);
    } else if (proof instanceof Proof.Cases step && fact(step.fact()) instanceof Formula.Or or) {
      for (int i = 0; i < or.parts().size(); i++) {
        say(at, "case " + (i + 1) + " of " + cite(step.fact()));
        Place inner = at.deeper();
        assume(inner, step.name(), or.parts().get(i));
        tell(inner, step.branches().get(i), goal);
      }
    } else if (proof instanceof Proof.Invert step && fact(step.fact()) instanceof Atom atom) {
      invert(at, step, atom, goal);
    } else if (proof instanceof Proof.Absurd step) {
      say(at, cite(step.fact()) + " is impossible");
    } else {
      conclude(at, proof, goal);
    }
  }

  private void invert(Place at, Proof.Invert step, Atom atom, Formula goal) {
    if (step.branches().isEmpty()) {
      say(at, "no rule gives " + cite(step.fact()) + " " + show(at, atom));
    }
    for (Proof.Branch branch : step.branches()) {
      boolean only = step.branches().size() == 1;
      Place inner = only ? at : at.deeper();
      inner
          .equations()
          .solve(
              atom.arguments(), renamed(branch.rule().conclusion(), branch.serial()).arguments());
      say(
          at,
          (only ? "only " : "if ")
              + branch.rule()
              + " gives "
              + cite(step.fact())
              + ", as "
              + show(inner, atom));
      assume(inner, branch.first(), branch.rule().premises(), branch.serial());
      tell(inner, branch.proof(), goal);
    }
  }

  private void conclude(Place at, Proof proof, Formula goal) {
    if (proof instanceof Proof.ByRule step) {
      because(
          at,
          goal,
          step.rule().name(),
          step.premises(),
          step.rule().premises(),
          step.rule().instance(step.terms()));
    } else if (proof instanceof Proof.ByLemma step) {
      List<Atom> needs = new ArrayList<>(step.clause().hypotheses());
      needs.add(0, step.clause().subject());
      because(
          at,
          goal,
          "lemma \"" + step.lemma() + "\"",
          step.hypotheses(),
          needs,
          step.clause().instance(step.terms()));
    } else if (proof instanceof Proof.ByInduction step) {
      Clause clause = theorem.clauseFor(((Atom) fact(step.premise())).relation()).orElseThrow();
      because(
          at,
          goal,
          "the induction hypothesis for " + cite(step.premise()),
          step.hypotheses(),
          clause.hypotheses(),
          clause.instance(step.terms()));
    } else if (proof instanceof Proof.Both step && goal instanceof Formula.And and) {
      Streams.forEachPair(
          step.parts().stream(), and.parts().stream(), (part, wanted) -> tell(at, part, wanted));
    } else if (proof instanceof Proof.Either step && goal instanceof Formula.Or or) {
      tell(at, step.part(), or.parts().get(step.index()));
    } else if (proof instanceof Proof.Witness step && goal instanceof Formula.Exists exists) {
      tell(at, step.body(), exists.open(step.term()));
    } else {
      say(at, show(at, goal) + "    by " + reason(proof));
    }
  }

  private String reason(Proof proof) {
    if (proof instanceof Proof.Fact step) {
      return cite(step.fact());
    } else if (proof instanceof Proof.Symmetry step) {
      return cite(step.fact()) + ", turned round";
    } else if (proof instanceof Proof.Functional step) {
      return cite(step.first()) + " and " + cite(step.second());
    }
    return proof instanceof Proof.Total
        ? "totality of primitives"
        : proof instanceof Proof.Decide ? "comparing literals" : "inspection";
  }

  private void because(
      Place at,
      Formula goal,
      String reason,
      List<Proof> proofs,
      List<Atom> needs,
      Function<Var<?>, Term<?>> instance) {
    say(at, show(at, goal) + "    by " + reason);
    Streams.forEachPair(
        proofs.stream(),
        needs.stream(),
        (proof, need) -> tell(at.deeper(), proof, need.substitute(instance)));
  }

  private void assume(Place at, int first, List<Atom> atoms, int serial) {
    for (int i = 0; i < atoms.size(); i++) {
      assume(at, first + i, renamed(atoms.get(i), serial));
    }
  }

  private void assume(Place at, int name, Formula fact) {
    facts.put(name, fact);
    numbers.putIfAbsent(name, numbers.size() + 1);
    say(at, cite(name) + " " + show(at, fact));
  }

  private Formula fact(int name) {
    return Objects.requireNonNull(facts.get(name));
  }

  private String cite(int name) {
    return "(" + numbers.get(name) + ")";
  }

  private String show(Place at, Formula formula) {
    return wording.of(at.equations().resolve(formula));
  }

  private void say(Place at, String line) {
    lines.add("  ".repeat(at.depth()) + line);
  }

  private static Atom renamed(Atom atom, int serial) {
    return atom.substitute(variable -> variable.withSerial(serial));
  }
}
