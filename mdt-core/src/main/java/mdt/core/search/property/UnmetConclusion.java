package mdt.core.search.property;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.syntax.Term;
import mdt.core.search.generate.Decider;
import mdt.core.search.generate.Instance;
import mdt.core.search.generate.SearchSpace;
import mdt.core.search.generate.Undecided;

/** Says how an instance fails a theorem's conclusion. */
record UnmetConclusion(SearchSpace space, Instance instance, Decider decider) {
  /** Describes a conclusion, given its disjunctive normal form. */
  String describe(Formula conclusion, List<List<Atom>> disjuncts) {
    StringBuilder text = new StringBuilder("this does not hold: " + space.print(conclusion));
    if (space.language.entityTable().quiet(conclusion).atoms().size() > disjuncts.size()) {
      try {
        disjuncts.stream()
            .filter(parts -> parts.size() > 1)
            .map(this::firstFailing)
            .distinct()
            .toList()
            .forEach(part -> text.append("; the part that fails is ").append(part));
      } catch (Undecided cutOff) {
        // The whole is known to fail all the same.
      }
    }
    return text.toString();
  }

  /** Shows the first conjunct that cannot hold, with the values that the earlier conjuncts give. */
  private String firstFailing(List<Atom> parts) {
    Instance known = instance;
    int count = 1;
    for (; count < parts.size(); count++) {
      Optional<Instance> next = solve(parts.subList(0, count));
      if (next.isEmpty()) {
        break;
      }
      known = next.get();
    }
    Instance earlier = known;
    Atom failing = parts.get(count - 1).substitute(instance::get).substitute(earlier::get);
    return space.print(failing.substitute(variable -> variable.withSerial(0)))
        + actualOutputs(failing).map(given -> ", where the rules give " + given).orElse("");
  }

  /** Returns the outputs that the rules give for an atom's inputs. */
  private Optional<String> actualOutputs(Atom failing) {
    List<Term<?>> open = new ArrayList<>();
    for (Term<?> output : failing.outputs()) {
      open.add(output.sort().variable("the output").withSerial(open.size()));
    }
    Atom query = failing.withOutputs(open);
    if (open.isEmpty() || !failing.inputVariables().isEmpty()) {
      return Optional.empty();
    }
    return solve(List.of(query))
        .map(answer -> query.substitute(answer::get).base().outputs())
        .map(outputs -> String.join(" and ", Lists.transform(outputs, space.printer::brief)))
        .filter(text -> !text.isEmpty());
  }

  private Optional<Instance> solve(List<Atom> atoms) {
    return decider.find(space.query(atoms, SearchSpace.metavariables(List.of(), atoms)), instance);
  }
}
