package mdt.core.compose;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.define.ProofAlgebra;
import mdt.api.define.Statement;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.core.compose.Problems.Party;
import mdt.core.rule.Mentions;

/** Joins the parts' statements, proof algebras and waivers, and orders them by dependency. */
final class Obligations {
  private final List<Part> parts;
  private final Ownership owners;
  private final Function<Judgment, List<Rule>> rules;
  private final Problems problems;
  private final Map<Theorem, Statement> statements = new LinkedHashMap<>();
  private final Map<Theorem, Map<Part, Statement>> staters = new HashMap<>();
  private final Map<List<Object>, ProofAlgebra> algebras = new HashMap<>();
  private final Map<Theorem, Set<Theorem>> served = new HashMap<>();
  private final Map<Theorem, Set<Obligation.Waiver>> waivers = new HashMap<>();

  // The lemmas that each theorem may use, and the theorems that may use each lemma.
  // Guava's graph would add some fifty classes to every start.
  private final Map<Theorem, Set<Theorem>> lemmas = new HashMap<>();
  private final Map<Theorem, Set<Theorem>> users = new HashMap<>();

  Obligations(
      List<Part> parts, Ownership owners, Function<Judgment, List<Rule>> rules, Problems problems) {
    this.problems = problems;
    this.parts = parts;
    this.owners = owners;
    this.rules = rules;
  }

  /** Returns the obligations, each after the lemmas that it may use. */
  List<Obligation> compose() {
    for (Part part : parts) {
      for (Statement statement : part.statements()) {
        // Of several statements of one theorem, the one that asks the most stands.
        statements.merge(
            statement.theorem(),
            statement,
            (first, next) -> next.kind().compareTo(first.kind()) < 0 ? next : first);
        staters
            .computeIfAbsent(statement.theorem(), unused -> new LinkedHashMap<>())
            .put(part, statement);
      }
    }
    for (Part part : parts) {
      part.statements().forEach(statement -> addStatement(part, statement));
      part.proofs().forEach(algebra -> addAlgebra(part, algebra));
      part.waivers().forEach((theorem, reason) -> addWaiver(part, theorem, reason));
    }
    parts.forEach(part -> part.statements().forEach(statement -> requireUse(part, statement)));
    Set<Theorem> order = new LinkedHashSet<>();
    statements.keySet().forEach(theorem -> visit(theorem, new ArrayList<>(), order));
    problems.throwIfAny();
    order.forEach(this::followWaivers);
    Lists.reverse(List.copyOf(order)).forEach(this::inheritWaivers);
    return order.stream().map(this::obligation).toList();
  }

  private static <T> Set<T> at(Map<Theorem, Set<T>> sets, Theorem theorem) {
    return sets.computeIfAbsent(theorem, unused -> new LinkedHashSet<>());
  }

  private void restOn(Theorem user, Theorem lemma) {
    at(lemmas, user).add(statement(lemma).theorem());
    at(users, lemma).add(statement(user).theorem());
  }

  private void addStatement(Part part, Statement statement) {
    cite(part, statement.theorem(), statement.byDefault());
    for (Theorem user : statement.serves()) {
      if (statements.containsKey(user)) {
        restOn(user, statement.theorem());
        at(served, user).add(statement(statement.theorem()).theorem());
      } else if (owners.theorems.containsKey(user.name())) {
        isStated(part, user, "has a lemma that serves", statement.theorem());
      }
    }
  }

  private void requireUse(Part part, Statement statement) {
    Theorem lemma = statement.theorem();
    if (!statement.serves().isEmpty()
        && statement.serves().stream()
            .allMatch(
                user -> statements.containsKey(user) || !owners.theorems.containsKey(user.name()))
        && at(users, lemma).stream().allMatch(this::isConjecture)) {
      problems.add(
          "the lemma \"%s\" of %s serves no theorem of the language: %s"
              .formatted(
                  lemma,
                  part,
                  statement.serves().stream()
                      .map(
                          user ->
                              statements.containsKey(user)
                                  ? "\"" + user + "\" is only a conjecture"
                                  : "no feature states \"" + user + "\"")
                      .collect(Collectors.joining(", and "))),
          part,
          lemma);
    }
  }

  private boolean isConjecture(Theorem theorem) {
    return statement(theorem).kind() == Statement.Kind.CONJECTURE;
  }

  private void addAlgebra(Part part, ProofAlgebra algebra) {
    Theorem theorem = algebra.theorem();
    if (!isStated(part, theorem, "gives proofs for", theorem)) {
      return;
    }
    if (isConjecture(theorem)) {
      problems.add(
          part + " gives proofs for " + theorem + ", which is only a conjecture", part, theorem);
    }
    algebras.put(List.of(part, theorem), algebra);
    Mentions.scripts(algebra).forEach(script -> cite(part, theorem, script));
    Set<String> cases = new HashSet<>(Lists.transform(cases(theorem), Rule::name));
    for (String rule : algebra.cases().keySet()) {
      Part ruleOwner = owners.rules.get(rule);
      if (ruleOwner == null || !cases.contains(rule)) {
        problems.add(
            part + " gives a script for " + rule + ", which is not a case of " + theorem,
            part,
            theorem);
      } else if (!ruleOwner.equals(part) && !staters(theorem).containsKey(part)) {
        problems.add(
            part + " gives a script for " + rule + ", a rule of " + ruleOwner,
            new Party(part, theorem),
            new Party(ruleOwner, rule));
      }
    }
  }

  private void cite(Part part, Theorem theorem, Script script) {
    for (Theorem lemma : script.lemmas()) {
      if (isStated(part, lemma, "uses the lemma", theorem)) {
        restOn(theorem, lemma);
        if (isConjecture(lemma)) {
          problems.add(
              part + " uses " + lemma + " in a proof, but it is only a conjecture", part, theorem);
        }
      }
    }
  }

  private void addWaiver(Part part, Theorem theorem, String reason) {
    if (!isStated(part, theorem, "waives", theorem)) {
      return;
    }
    if (statement(theorem).kind() != Statement.Kind.WAIVABLE) {
      problems.add(
          part
              + " waives "
              + theorem
              + ", which "
              + owner(theorem)
              + " does not allow to be waived",
          new Party(part, theorem),
          new Party(owner(theorem), theorem));
    }
    at(waivers, theorem).add(new Obligation.Waiver(theorem, part, reason));
  }

  private boolean isStated(Part part, Theorem theorem, String use, Theorem where) {
    if (statements.containsKey(theorem)) {
      return true;
    }
    String mention = part + " " + use + " " + theorem + ", which ";
    statements.keySet().stream()
        .filter(other -> other.name().equals(theorem.name()))
        .findFirst()
        .ifPresentOrElse(
            other ->
                problems.add(
                    mention + owner(other) + " states differently",
                    new Party(part, where),
                    new Party(owner(other), other)),
            () -> problems.add(mention + "no feature states", part, where));
    return false;
  }

  private void visit(Theorem theorem, List<Theorem> path, Set<Theorem> order) {
    if (path.contains(theorem)) {
      List<Theorem> cycle = path.subList(path.indexOf(theorem), path.size());
      String steps =
          cycle.stream()
              .map(link -> link + " (" + owner(link) + ") uses ")
              .collect(Collectors.joining());
      problems.add(
          "the lemmas form a cycle: " + steps + theorem,
          cycle.stream().map(link -> new Party(owner(link), link)).toArray(Party[]::new));
    } else if (!order.contains(theorem)) {
      path.add(theorem);
      at(lemmas, theorem).forEach(lemma -> visit(lemma, path, order));
      path.remove(theorem);
      order.add(theorem);
    }
  }

  private void followWaivers(Theorem corollary) {
    if (statement(corollary).kind() == Statement.Kind.WAIVABLE) {
      for (Theorem premise : statement(corollary).byDefault().lemmas()) {
        for (Obligation.Waiver waiver : waivers.getOrDefault(premise, Set.of())) {
          at(waivers, corollary).add(waiver);
        }
      }
    }
  }

  private void inheritWaivers(Theorem lemma) {
    Set<Theorem> above = at(users, lemma);
    if (statement(lemma).kind() == Statement.Kind.LEMMA
        && !above.isEmpty()
        && waivers.keySet().containsAll(above)) {
      Set<Obligation.Waiver> inherited = new LinkedHashSet<>();
      above.forEach(user -> inherited.addAll(at(waivers, user)));
      waivers.put(lemma, inherited);
    }
  }

  private Obligation obligation(Theorem theorem) {
    Map<Rule, Script> scripts = new LinkedHashMap<>();
    for (Rule rule : cases(theorem)) {
      scripts.put(rule, script(theorem, rule));
    }
    return new Obligation(
        statement(theorem),
        owner(theorem),
        List.copyOf(served.getOrDefault(theorem, Set.of())),
        Collections.unmodifiableMap(scripts),
        List.copyOf(waivers.getOrDefault(theorem, Set.of())));
  }

  private Script script(Theorem theorem, Rule rule) {
    Part ruleOwner = Objects.requireNonNull(owners.rules.get(rule.name()));
    List<Part> authors = new ArrayList<>(staters(theorem).keySet());
    authors.add(0, ruleOwner);
    for (Part part : authors) {
      ProofAlgebra algebra = algebras.get(List.of(part, theorem));
      Script script = algebra == null ? null : algebra.cases().get(rule.name());
      if (script != null) {
        return script;
      }
    }
    ProofAlgebra ofRule = algebras.get(List.of(ruleOwner, theorem));
    Script byDefault = staters(theorem).getOrDefault(ruleOwner, statement(theorem)).byDefault();
    return ofRule == null ? byDefault : ofRule.otherwise().orElse(byDefault);
  }

  private Map<Part, Statement> staters(Theorem theorem) {
    return Objects.requireNonNull(staters.get(theorem));
  }

  private List<Rule> cases(Theorem theorem) {
    List<Rule> cases = new ArrayList<>();
    theorem.clauses().forEach(clause -> cases.addAll(rules.apply(clause.judgment())));
    return cases;
  }

  private Statement statement(Theorem theorem) {
    return Objects.requireNonNull(statements.get(theorem));
  }

  private Part owner(Theorem theorem) {
    for (Map.Entry<Part, Statement> stater : staters(theorem).entrySet()) {
      if (stater.getValue().kind() == statement(theorem).kind()) {
        return stater.getKey();
      }
    }
    throw new IllegalStateException("no part states " + theorem);
  }
}
