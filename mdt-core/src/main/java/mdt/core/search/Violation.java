package mdt.core.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.print.Printer;
import mdt.core.search.generate.Coverage;
import mdt.core.search.generate.Decider;
import mdt.core.search.generate.Instance;
import mdt.core.search.generate.SamplingBias;
import mdt.core.search.generate.SearchQuery;
import mdt.core.search.generate.SearchSpace;
import mdt.core.search.generate.Undecided;
import mdt.core.search.property.Claim;
import mdt.core.search.property.Configuration;
import mdt.core.search.property.Property;
import mdt.core.search.property.ReferenceInterpreter;
import mdt.core.term.TreeSize;

/** An instance that meets a property's hypotheses and fails its check. */
record Violation(Property property, Instance instance, String fault) {
  static Optional<Violation> of(Property property, Instance instance, Decider decider) {
    Optional<String> fault = property.check().fault(instance, decider);
    return fault.map(what -> new Violation(property, instance, what));
  }

  /** Returns a bias towards the rules and the terms of some violations. */
  static SamplingBias biasTowards(List<Violation> violations, Coverage seen) {
    Set<Rule> suspects = new HashSet<>();
    List<Atom> hints = new ArrayList<>();
    for (Violation violation : violations) {
      suspects.addAll(violation.instance.rules());
      if (!violation.isProgram() && !violation.property.hypotheses().isEmpty()) {
        hints.add(violation.property.hypotheses().get(0).substitute(violation.instance::get));
      }
    }
    return new SamplingBias(seen, suspects, null, hints);
  }

  Claim claim() {
    return property.claim();
  }

  boolean isProgram() {
    return property.about().isPresent();
  }

  long size() {
    return property
        .about()
        .map(programs -> TreeSize.of(instance.get(programs.program())))
        .orElseGet(() -> instance.terms().stream().mapToLong(TreeSize::of).sum());
  }

  Counterexample describe() {
    List<String> given =
        property.hypotheses().stream()
            .map(atom -> property.space().print(atom.substitute(instance::get)))
            .toList();
    return new Counterexample(property.about().map(this::program), given, fault);
  }

  private Counterexample.Program program(Programs programs) {
    SearchSpace space = property.space();
    Printer printer = space.printer;
    Term<?> program = instance.get(programs.program());
    ReferenceInterpreter reference = new ReferenceInterpreter(space, programs);
    Decider decider = new Decider(space, new Coverage(space));
    Configuration start = reference.start(program);
    Function<Configuration, Optional<String>> type =
        configuration -> decided(() -> reference.type(configuration, decider)).map(printer::print);
    if (property.isAlongRuns()) {
      return new Counterexample.Program(
          printer.print(program), type.apply(start), Optional.empty());
    }
    // A program may have several types. Show the type that the hypothesis gave it.
    Optional<String> before =
        property.hypotheses().stream()
            .filter(atom -> atom.relation().equals(programs.typing().relation()))
            .filter(atom -> atom.arguments().contains(programs.program()))
            .findFirst()
            .map(atom -> printer.print(programs.type(atom.substitute(instance::get))))
            .or(() -> type.apply(start));
    // A faulty language may allow several steps. Show the step that failed.
    boolean stated = property.hypotheses().contains(programs.step());
    Predicate<Instance> failed =
        taken -> !stated || reference.after(start, taken).equals(reference.after(start, instance));
    SearchQuery steps = reference.query(List.of(programs.step()));
    Optional<Counterexample.Step> step =
        decided(() -> decider.find(steps, Instance.of(programs.program(), program), failed))
            .map(
                taken ->
                    new Counterexample.Step(
                        printer.print(taken.get(programs.next())),
                        space.ruleNames(taken),
                        type.apply(reference.after(start, taken))));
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
