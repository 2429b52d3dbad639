package mdt.core.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.syntax.Term;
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
            .map(atom -> space.print(atom.substitute(instance::get)))
            .toList(),
        fault);
  }

  private Counterexample.Program program(Space space, Programs programs) {
    Printer printer = space.printer;
    Term<?> program = instance.get(programs.program());
    Runs runs = new Runs(space, programs);
    Decider decider = new Decider(space, new Coverage(space));
    Moment start = runs.start(program);
    Function<Moment, Optional<String>> type =
        moment -> decided(() -> runs.type(moment, decider)).map(printer::print);
    if (property.check() instanceof RunCheck) {
      return new Counterexample.Program(
          printer.print(program), type.apply(start), Optional.empty());
    }
    // Of several types, the one that failed is wanted.
    Optional<String> before =
        property.hypotheses().stream()
            .filter(
                atom ->
                    atom.relation().equals(programs.typing().relation())
                        && atom.arguments().contains(programs.program()))
            .findFirst()
            .map(atom -> printer.print(programs.type(atom.substitute(instance::get))))
            .or(() -> type.apply(start));
    // A faulty language may allow several steps; the one that failed is wanted.
    boolean stated = property.hypotheses().contains(programs.step());
    Optional<Counterexample.Step> step =
        decided(
                () ->
                    decider.find(
                        runs.question(List.of(programs.step())),
                        Instance.of(programs.program(), program),
                        taken ->
                            !stated
                                || runs.after(start, taken).equals(runs.after(start, instance))))
            .map(
                taken ->
                    new Counterexample.Step(
                        printer.print(taken.get(programs.next())),
                        space.written(taken),
                        type.apply(runs.after(start, taken))));
    return new Counterexample.Program(printer.print(program), before, step);
  }

  private static <T> Optional<T> decided(Supplier<Optional<T>> search) {
    try {
      return search.get();
    } catch (Undecided cutOff) {
      return Optional.empty();
    }
  }
}
