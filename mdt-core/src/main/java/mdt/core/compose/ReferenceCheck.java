package mdt.core.compose;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.rule.Mentions;
import mdt.core.rule.Mentions.Where;
import mdt.core.term.scope.Scopes;

/** Checks that all that a part mentions is declared by some part. */
final class ReferenceCheck {
  private final Ownership owners;
  private final Scopes scopes;
  private final Problems problems;
  private final Part part;
  private final Set<Object> reported = new HashSet<>();

  ReferenceCheck(Part part, Ownership owners, Scopes scopes, Problems problems) {
    this.part = part;
    this.owners = owners;
    this.scopes = scopes;
    this.problems = problems;
  }

  void check() {
    requirements();
    declarations();
    rulesAndStatements();
  }

  private void requirements() {
    Map<String, List<Constructor<?>>> missing = new TreeMap<>();
    for (Map.Entry<Constructor<?>, String> need : part.requirements().entrySet()) {
      if (!owners.constructors.containsKey(need.getKey())) {
        reported.add(need.getKey());
        missing.computeIfAbsent(need.getValue(), unused -> new ArrayList<>()).add(need.getKey());
      }
    }
    missing.forEach(
        (supplier, wanted) -> {
          String names = String.join("; ", Lists.transform(wanted, one -> one + namesake(one)));
          problems.add(
              part + " needs these constructors, which the feature " + supplier + " has: " + names,
              part,
              wanted.get(0));
        });
  }

  private String namesake(Constructor<?> wanted) {
    for (Map.Entry<Constructor<?>, Part> entry : owners.constructors.entrySet()) {
      Constructor<?> other = entry.getKey();
      if (other.name().equals(wanted.name()) && other.sort().equals(wanted.sort())) {
        return " (" + entry.getValue() + " declares it as " + other + ")";
      }
    }
    return "";
  }

  private void declarations() {
    Set<Constructor<?>> own = part.signature().constructors();
    for (Constructor<?> constructor : own) {
      Where where = new Where("constructor " + constructor.name(), constructor);
      sort(constructor.sort(), where);
      constructor.parameters().forEach(parameter -> sort(parameter, where));
    }
    for (Judgment judgment : part.judgments().keySet()) {
      for (Position<?> position : judgment.positions()) {
        sort(position.sort(), new Where("judgment " + judgment, judgment));
      }
      if (judgment.isLifted()) {
        problems.add(
            part + " declares " + judgment + ", which composition derives", part, judgment);
      }
    }
    Set<String> foreign = new TreeSet<>();
    Sets.difference(part.evaluation().covered(), own).forEach(one -> foreign.add(one.name()));
    if (!foreign.isEmpty()) {
      problems.add(
          part
              + " has evaluation cases for constructors that it does not declare: "
              + String.join(", ", foreign),
          List.of(part.name()),
          List.of());
    }
  }

  private void rulesAndStatements() {
    for (Rule rule : part.rules()) {
      if (rule.judgment().isLifted()) {
        problems.add(
            "rule %s of %s concludes %s, whose rules composition derives"
                .formatted(rule, part, rule.judgment()),
            part,
            rule);
      }
    }
    Mentions.forEach(part, this::atom);
    for (Invariant invariant : part.invariants()) {
      Where where = new Where("an invariant", invariant);
      invariant.subjects().keySet().forEach(entity -> entity(entity, where));
    }
  }

  private void entity(Entity<?> entity, Where where) {
    Entity<?> known = owners.entities.get(entity.name());
    if (known == null) {
      undeclared(entity, "the entity " + entity, where);
    } else if (!known.equals(entity) && reported.add(entity)) {
      String subject = where.phrase() + " of " + part + " takes @" + entity;
      problems.add(
          subject + " to be " + describe(entity) + ", but it is " + describe(known),
          part,
          where.declaration());
    }
  }

  private static String describe(Entity<?> entity) {
    return entity.kind() + " and of sort " + entity.sort();
  }

  private void atom(Atom atom, Where where) {
    if (atom.relation() instanceof Judgment judgment) {
      if (judgment.isLifted()) {
        sort(judgment.positions().get(0).sort(), where);
      } else if (!owners.declared.containsKey(judgment.base())) {
        undeclared(judgment.base(), "the judgment " + judgment, where);
      }
    }
    List<Term<?>> arguments = new ArrayList<>(atom.base().arguments());
    for (Entity<?> entity : atom.entities()) {
      entity(entity, where);
      // The lists that hold emitted values are not declared until they are elaborated.
      arguments.addAll(
          entity instanceof Entity.Emitted<?> emitted
              ? emitted.values(atom.mention(entity).get(0))
              : atom.mention(entity));
    }
    for (Term<?> argument : arguments) {
      sort(argument.sort(), where);
      term(argument, where);
    }
  }

  private void term(Term<?> term, Where where) {
    if (term instanceof Node<?> node) {
      if (node.isCall()) {
        // A derived lemma may use the functions on indices too.
        if (!scopes.isWritten(node)
            && scopes.operation(node.constructor()) == null
            && !part.isDerived(where.declaration())) {
          undeclared(
              node.constructor(),
              "a substitution for variables of "
                  + node.argument(Math.min(1, node.arity() - 1)).sort(),
              where);
        }
      } else if (!owners.constructors.containsKey(node.constructor())) {
        undeclared(
            node.constructor(),
            "the constructor " + node.constructor() + namesake(node.constructor()),
            where);
      }
      for (int i = 0; i < node.arity(); i++) {
        term(node.argument(i), where);
      }
    }
  }

  private void sort(Sort<?> sort, Where where) {
    if (!sort.isLiteral() && !owners.sorts.containsKey(sort)) {
      undeclared(sort, "the sort " + sort, where);
    }
  }

  private void undeclared(Object thing, String what, Where where) {
    if (reported.add(thing)) {
      problems.add(
          "%s of %s uses %s, which no feature declares: declare it, or include the fragment that has it"
              .formatted(where.phrase(), part, what),
          part,
          where.declaration());
    }
  }
}
