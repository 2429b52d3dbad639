package mdt.core.compose;

import com.google.common.collect.Lists;
import com.google.common.graph.ElementOrder;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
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

/** Joins the parts' statements, proof algebras and waivers, and orders them by dependency. */
final class Obligations {
  private final List<Part> parts;
  private final Ownership owners;
  private final Function<Judgment, List<Rule>> rules;
  private final Problems problems = new Problems();
  private final Map<Theorem, Statement> statements = new LinkedHashMap<>();
  private final Map<List<Object>, ProofAlgebra> algebras = new HashMap<>();
  private final Map<Theorem, List<Theorem>> served = new HashMap<>();
  private final Map<Theorem, Set<Obligation.Waiver>> waivers = new HashMap<>();

  // An edge goes from a theorem to a lemma that it may use.
  private final MutableGraph<Theorem> restsOn =
      GraphBuilder.directed()
          .allowsSelfLoops(true)
          .incidentEdgeOrder(ElementOrder.stable())
          .build();

  Obligations(List<Part> parts, Ownership owners, Function<Judgment, List<Rule>> rules) {
    this.parts = parts;
    this.owners = owners;
    this.rules = rules;
  }

  /** Returns the obligations, each after the lemmas that it may use. */
  List<Obligation> compose() {
    for (Part part : parts) {
      for (Statement statement : part.statements()) {
        statements.put(statement.theorem(), statement);
        restsOn.addNode(statement.theorem());
      }
    }
    for (Part part : parts) {
      part.statements().forEach(statement -> addStatement(part, statement));
      part.proofs().forEach(algebra -> addAlgebra(part, algebra));
      part.waivers().forEach((theorem, reason) -> addWaiver(part, theorem, reason));
    }
    Set<Theorem> order = new LinkedHashSet<>();
    statements.keySet().forEach(theorem -> visit(theorem, new ArrayList<>(), order));
    problems.throwIfAny();
    Lists.reverse(List.copyOf(order)).forEach(this::inheritWaivers);
    return order.stream().map(this::obligation).toList();
  }

  private void addStatement(Part part, Statement statement) {
    cite(part, statement.theorem(), statement.byDefault());
    for (Theorem user : statement.serves()) {
      if (statements.containsKey(user)) {
        restsOn.putEdge(user, statement.theorem());
        served.computeIfAbsent(user, unused -> new ArrayList<>()).add(statement.theorem());
      }
    }
  }

  private void addAlgebra(Part part, ProofAlgebra algebra) {
    Theorem theorem = algebra.theorem();
    if (!isStated(part, theorem, "gives proofs for")) {
      return;
    }
    algebras.put(List.of(part, theorem), algebra);
    Mentions.scripts(algebra).forEach(script -> cite(part, theorem, script));
    Set<String> cases = cases(theorem).stream().map(Rule::name).collect(Collectors.toSet());
    for (String rule : algebra.cases().keySet()) {
      Part ruleOwner = owners.rules.get(rule);
      if (ruleOwner == null || !cases.contains(rule)) {
        problems.add(
            part + " gives a script for " + rule + ", which is not a case of " + theorem,
            part.name());
      } else if (!ruleOwner.equals(part) && !owner(theorem).equals(part)) {
        problems.add(
            part + " gives a script for " + rule + ", a rule of " + ruleOwner,
            part.name(),
            ruleOwner.name());
      }
    }
  }

  private void cite(Part part, Theorem theorem, Script script) {
    for (Theorem lemma : script.lemmas()) {
      if (isStated(part, lemma, "uses the lemma")) {
        restsOn.putEdge(theorem, lemma);
        if (statement(lemma).kind() == Statement.Kind.CONJECTURE) {
          problems.add(
              part + " uses " + lemma + " in a proof, but it is only a conjecture", part.name());
        }
      }
    }
  }

  private void addWaiver(Part part, Theorem theorem, String reason) {
    if (!isStated(part, theorem, "waives")) {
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
          part.name(),
          owner(theorem).name());
    }
    waivers
        .computeIfAbsent(theorem, unused -> new LinkedHashSet<>())
        .add(new Obligation.Waiver(theorem, part, reason));
  }

  private boolean isStated(Part part, Theorem theorem, String use) {
    if (!statements.containsKey(theorem)) {
      problems.add(part + " " + use + " " + theorem + ", which no feature states", part.name());
    }
    return statements.containsKey(theorem);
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
          cycle.stream().map(link -> owner(link).name()).toArray(String[]::new));
    } else if (!order.contains(theorem)) {
      path.add(theorem);
      restsOn.successors(theorem).forEach(lemma -> visit(lemma, path, order));
      path.remove(theorem);
      order.add(theorem);
    }
  }

  private void inheritWaivers(Theorem lemma) {
    Set<Theorem> users = restsOn.predecessors(lemma);
    if (statement(lemma).kind() == Statement.Kind.LEMMA
        && !users.isEmpty()
        && waivers.keySet().containsAll(users)) {
      Set<Obligation.Waiver> inherited = new LinkedHashSet<>();
      users.forEach(user -> inherited.addAll(waivers.getOrDefault(user, Set.of())));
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
        List.copyOf(served.getOrDefault(theorem, List.of())),
        Collections.unmodifiableMap(scripts),
        List.copyOf(waivers.getOrDefault(theorem, Set.of())));
  }

  private Script script(Theorem theorem, Rule rule) {
    ProofAlgebra ofRule =
        algebras.get(List.of(Objects.requireNonNull(owners.rules.get(rule.name())), theorem));
    ProofAlgebra ofTheorem = algebras.get(List.of(owner(theorem), theorem));
    for (ProofAlgebra algebra : Arrays.asList(ofRule, ofTheorem)) {
      Script script = algebra == null ? null : algebra.cases().get(rule.name());
      if (script != null) {
        return script;
      }
    }
    Script byDefault = statement(theorem).byDefault();
    return ofRule == null ? byDefault : ofRule.otherwise().orElse(byDefault);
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
    return Objects.requireNonNull(owners.theorems.get(theorem.name()));
  }
}
