package mdt.core.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.print.Printer;

/** An instance that meets a property's hypotheses and fails its check. */
record Failure(Property property, Instance instance, String fault) {
  static Optional<Failure> of(Property property, Instance instance, Decider decider) {
    return property
        .check()
        .fault(instance, decider)
        .map(fault -> new Failure(property, instance, fault));
  }

  boolean isProgram() {
    return property.about().isPresent();
  }

  long size() {
    return property
        .about()
        .map(programs -> Terms.size(instance.get(programs.program())))
        .orElseGet(() -> instance.terms().stream().mapToLong(Terms::size).sum());
  }

  Counterexample describe(Space space) {
    return new Counterexample(
        property.about().map(programs -> program(space, programs)),
        property.hypotheses().stream()
            .map(atom -> space.printer.print(atom.substitute(instance::get)))
            .toList(),
        fault);
  }

  private Counterexample.Program program(Space space, Programs programs) {
    Printer printer = space.printer;
    Term<?> program = instance.get(programs.program());
    Function<Term<?>, Optional<String>> type =
        term ->
            ask(space, programs.typing(term), programs.type(), any -> true)
                .map(typed -> printer.print(typed.get(programs.type())));
    // A faulty language may allow several steps; the one that failed is wanted.
    boolean stated = property.hypotheses().contains(programs.step());
    Optional<Counterexample.Step> step =
        ask(
                space,
                programs.step(program),
                programs.next(),
                taken ->
                    !stated || taken.get(programs.next()).equals(instance.get(programs.next())))
            .map(
                taken ->
                    new Counterexample.Step(
                        printer.print(taken.get(programs.next())),
                        taken.ruleNames(),
                        type.apply(taken.get(programs.next()))));
    return new Counterexample.Program(printer.print(program), type.apply(program), step);
  }

  private static Optional<Instance> ask(
      Space space, Atom atom, Var<?> result, Predicate<Instance> accept) {
    try {
      return new Decider(space, new Coverage(space))
          .find(space.question(List.of(atom), List.of(result)), Instance.NOTHING, accept);
    } catch (Undecided cutOff) {
      return Optional.empty();
    }
  }
}
