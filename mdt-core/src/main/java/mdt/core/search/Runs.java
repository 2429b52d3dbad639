package mdt.core.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/**
 * Types and runs programs by the search's own resolution, which shares no code with the engines.
 * Each method throws {@link Undecided} if cut off.
 */
final class Runs {
  static final int MAX_STEPS = 100;
  static final String STUCK = "a stuck program";

  private final Space space;
  private final Programs programs;
  private final Question typing;
  private final Question step;
  private final Question finished;

  Runs(Space space, Programs programs) {
    this.space = space;
    this.programs = programs;
    this.typing = question(List.of(programs.typing()));
    this.step = question(List.of(programs.step()));
    this.finished = question(List.of(programs.finished()));
  }

  Question question(List<Atom> atoms) {
    Set<Var<?>> variables = new LinkedHashSet<>(List.of(programs.program()));
    atoms.forEach(atom -> atom.forEachVariable(variables::add));
    return space.question(atoms, List.copyOf(variables));
  }

  List<Term<?>> types(Term<?> program, Decider decider) {
    return decider.all(typing, given(program), programs.type()).stream()
        .<Term<?>>map(typed -> typed.get(programs.type()))
        .toList();
  }

  List<Instance> steps(Term<?> program, Decider decider) {
    return decider.all(step, given(program), programs.next());
  }

  List<Term<?>> successors(Term<?> program, Decider decider) {
    return steps(program, decider).stream()
        .<Term<?>>map(taken -> taken.get(programs.next()))
        .toList();
  }

  /** Shows where the first step at each point leads. */
  String ending(Term<?> start, Decider decider) {
    Term<?> program = start;
    for (int i = 0; i < MAX_STEPS; i++) {
      Optional<Instance> taken = decider.find(step, given(program), any -> true);
      if (taken.isEmpty()) {
        return show(program, decider);
      }
      program = taken.get().get(programs.next());
    }
    throw new Undecided();
  }

  /** Shows everywhere that any choice of steps leads. */
  Set<String> endings(Term<?> start, Decider decider) {
    List<Term<?>> reached = new ArrayList<>(List.of(start));
    Set<String> endings = new LinkedHashSet<>();
    for (int i = 0; i < reached.size(); i++) {
      if (i == MAX_STEPS) {
        throw new Undecided();
      }
      List<Term<?>> next = successors(reached.get(i), decider);
      if (next.isEmpty()) {
        endings.add(show(reached.get(i), decider));
      }
      next.stream().filter(one -> !reached.contains(one)).forEach(reached::add);
    }
    return endings;
  }

  private String show(Term<?> last, Decider decider) {
    return decider.holds(List.of(finished), given(last)) ? space.printer.show(last) : STUCK;
  }

  private Instance given(Term<?> program) {
    return Instance.of(programs.program(), program);
  }
}
