package mdt.api.define;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Says what a program is, and which judgments type it and run it. For the simply typed lambda
 * calculus, the components are {@code e}, {@code {} ⊢ e : T}, {@code e → e'} and {@code value e}.
 *
 * @param program the metavariable that stands for the program in the three atoms
 * @param typing says that the program is well typed. Its only other metavariable is the type
 * @param step says that the program steps. Its only other metavariable is the next program
 * @param finished says that the program has its result
 */
public record Programs(Var<?> program, Atom typing, Atom step, Atom finished) {
  /** Checks that each atom can be run on a program. */
  public Programs {
    requireRunnable(program, typing, 1);
    requireRunnable(program, step, 1);
    requireRunnable(program, finished, 0);
    program.sort().cast(others(program, step).get(0));
  }

  /** Returns the query for a program's type. */
  public Atom typing(Term<?> of) {
    return about(typing, of);
  }

  /** Returns the query for a program's next step. */
  public Atom step(Term<?> from) {
    return about(step, from);
  }

  /** States that a program has its result. */
  public Atom finished(Term<?> result) {
    return about(finished, result);
  }

  /**
   * Returns a copy whose atoms have these values for their entities, in place of the initial ones.
   * It describes a run that has already changed its state.
   */
  public Programs in(Map<Entity<?>, Term<?>> state) {
    return state.isEmpty()
        ? this
        : new Programs(program, in(typing, state), in(step, state), in(finished, state));
  }

  private static Atom in(Atom atom, Map<Entity<?>, Term<?>> state) {
    List<Term<?>> arguments = new ArrayList<>(atom.arguments());
    for (Entity<?> entity : atom.entities()) {
      Term<?> value = state.get(entity);
      if (value != null) {
        arguments.set(((Judgment) atom.relation()).positionOf(entity), value);
      }
    }
    return new Atom(atom.relation(), arguments);
  }

  private Atom about(Atom atom, Term<?> term) {
    return atom.substitute(variable -> variable.equals(program) ? term : variable);
  }

  /** Returns the variable that stands for the type in {@link #typing}. */
  public Var<?> type() {
    return others(program, typing).get(0);
  }

  /** Returns the variable that stands for the next program in {@link #step}. */
  public Var<?> next() {
    return others(program, step).get(0);
  }

  /** Returns the type in an instance of {@link #typing}. */
  public Term<?> type(Atom answer) {
    return at(type(), typing.arguments(), answer.arguments()).orElseThrow();
  }

  /** Returns the next program in an instance of {@link #step}. */
  public Term<?> next(Atom answer) {
    return at(next(), step.arguments(), answer.arguments()).orElseThrow();
  }

  private static Optional<Term<?>> at(
      Var<?> variable, List<Term<?>> patterns, List<Term<?>> terms) {
    Optional<Term<?>> found = Optional.empty();
    for (int i = 0; i < patterns.size() && found.isEmpty(); i++) {
      if (patterns.get(i) instanceof Node<?> pattern && terms.get(i) instanceof Node<?> node) {
        found = at(variable, pattern.arguments(), node.arguments());
      } else if (patterns.get(i).equals(variable)) {
        found = Optional.of(terms.get(i));
      }
    }
    return found;
  }

  private static List<Var<?>> others(Var<?> program, Atom atom) {
    Set<Var<?>> variables = new LinkedHashSet<>();
    atom.base().forEachVariable(variables::add);
    variables.remove(program);
    return List.copyOf(variables);
  }

  private static void requireRunnable(Var<?> program, Atom atom, int results) {
    boolean runnable =
        atom.relation() instanceof Judgment
            && atom.arguments().contains(program)
            && others(program, atom).size() == results;
    for (int i = 0; i < atom.arguments().size(); i++) {
      Term<?> argument = atom.argument(i);
      boolean known = argument.isGround() || argument.equals(program);
      runnable &= atom.relation().isInput(i) ? known : !argument.equals(program);
    }
    if (!runnable) {
      throw new IllegalArgumentException(
          atom
              + " must be a judgment with "
              + program
              + " and ground terms as inputs, and "
              + results
              + " other variable in its outputs");
    }
  }
}
