package mdt.core.eval;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Programs;
import mdt.api.eval.Evaluation;
import mdt.api.notation.Notation;
import mdt.api.notation.Template;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.engine.shape.Concatenation;
import mdt.core.engine.shape.Effectful;
import mdt.core.rule.Mentions;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/** How a language's programs step, as far as that is the same for all its constructors. */
final class Semantics {
  /** An atom of a judgment that steps a term, in an environment or in none. */
  record StepAtom(Term<?> before, Term<?> after, @Nullable Term<?> environment) {
    /** Reads the conclusion of a rule that is known to be a step rule. */
    static StepAtom concludedBy(Rule rule) {
      return of(rule.conclusion()).orElseThrow();
    }

    static Optional<StepAtom> of(Atom atom) {
      List<Term<?>> outputs = atom.base().outputs();
      List<Term<?>> others = new ArrayList<>(atom.base().inputs());
      int subject =
          outputs.size() == 1
              ? Lists.transform(others, Term::sort).lastIndexOf(outputs.get(0).sort())
              : -1;
      if (subject < 0 || others.size() > 2) {
        return Optional.empty();
      }
      Term<?> before = others.remove(subject);
      return Optional.of(
          new StepAtom(before, outputs.get(0), others.isEmpty() ? null : others.get(0)));
    }
  }

  /** The sort of environments, which are lists of names with values. */
  record Environments(Constructor<?> empty, Constructor<?> link) {
    Sort<?> sort() {
      return link.sort();
    }

    Term<?> rest(Node<?> node) {
      return node.argument(link.parameters().indexOf(sort()));
    }

    Term<?> name(Node<?> node) {
      return node.argument(link.parameters().indexOf(Sort.NAME));
    }

    Term<?> value(Node<?> node) {
      return node.argument(
          3 - link.parameters().indexOf(sort()) - link.parameters().indexOf(Sort.NAME));
    }

    Term<?> with(Term<?> rest, Name name, Term<?> value) {
      return link.apply(
          link.parameters().stream()
              .<Term<?>>map(
                  sort ->
                      sort.equals(sort())
                          ? rest
                          : sort.equals(Sort.NAME) ? Sort.NAME.literal(name) : value)
              .toList());
    }
  }

  final Language language;
  final Solver solver;
  final Scopes scopes;
  final Programs programs;
  final Sort<?> sort;
  final Judgment step;
  final Evaluation written;
  final Set<Constructor<?>> covered;
  final @Nullable Environments environments;

  /** The names that step rules mention, and so may look up where no program spells them. */
  final Set<Name> fixedNames = new LinkedHashSet<>();

  /** The threaded and inherited entities that written cases keep, in a form of their own. */
  final Set<Entity<?>> kept = new HashSet<>();

  private final Set<Sort<?>> holdingCode = new HashSet<>();
  private final Map<Sort<?>, Judgment> steps = new HashMap<>();
  private final Map<Constructor<?>, List<Integer>> shown = new ConcurrentHashMap<>();

  Semantics(Language language, Solver solver, Evaluation written) {
    this.language = language;
    this.solver = solver;
    this.scopes = language.scopes();
    this.programs = language.programs().get(0);
    this.sort = programs.program().sort();
    this.step = (Judgment) programs.step().relation();
    this.written = written;
    this.covered = written.covered();
    this.environments =
        StepAtom.of(programs.step())
            .map(StepAtom::environment)
            .flatMap(this::environments)
            .orElse(null);
    holdingCode.add(sort);
    for (int known = 0; known < holdingCode.size(); ) {
      known = holdingCode.size();
      language.signature().constructors().stream()
          .filter(this::holdsCode)
          .forEach(constructor -> holdingCode.add(constructor.sort()));
    }
    steps.put(sort, step);
    for (Rule rule : language.rules()) {
      if (isStep(rule.judgment()) && language.leadsTo(step, rule.judgment())) {
        StepAtom.of(rule.conclusion())
            .ifPresent(atom -> steps.putIfAbsent(atom.before().sort(), rule.judgment()));
        Mentions.atoms(rule).forEach(atom -> fixedNames.addAll(ValueHoles.names(atom.arguments())));
      }
    }
    for (EntityDeclaration declared : language.entities()) {
      Entity<?> entity = declared.entity();
      if (!(entity instanceof Entity.Emitted)
          && step.positionOf(entity) >= 0
          && !Collections.disjoint(Effectful.mentioning(language, entity::equals), covered)) {
        kept.add(entity);
      }
    }
  }

  private Optional<Environments> environments(Term<?> initial) {
    List<Constructor<?>> both = language.constructors(initial.sort());
    return both.stream()
        .filter(
            link ->
                both.size() == 2
                    && link.parameters().size() == 3
                    && link.parameters().containsAll(List.of(initial.sort(), Sort.NAME, sort)))
        .flatMap(
            link ->
                both.stream()
                    .filter(empty -> empty.parameters().isEmpty() && empty.built(initial))
                    .map(empty -> new Environments(empty, link)))
        .findFirst();
  }

  /** Says why no case can be derived at all, if none can. */
  Optional<String> obstacle() {
    Optional<StepAtom> start =
        StepAtom.of(programs.step())
            .filter(
                atom ->
                    atom.before().equals(programs.program())
                        && atom.after().equals(programs.next()));
    if (start.isEmpty() || (start.get().environment() != null && environments == null)) {
      return Optional.of("a step takes more than a term and an environment of names");
    }
    if (programs.finished().arguments().size() != 1) {
      return Optional.of("whether a term is finished depends on more than the term");
    }
    return language.rules(step).stream()
        .filter(
            rule -> !(StepAtom.concludedBy(rule).before() instanceof Node<?> node) || node.isCall())
        .findFirst()
        .map(rule -> "rule " + rule + " steps a term of any form");
  }

  boolean isStep(Relation relation) {
    return language.leadsTo(relation, step);
  }

  /**
   * Returns the step rules for a constructor, in order. One for a term of any form is among them.
   */
  List<Rule> stepRules(Constructor<?> constructor) {
    Judgment judgment = steps.get(constructor.sort());
    return judgment == null
        ? List.of()
        : language.rules(judgment).stream()
            .filter(
                rule ->
                    !(StepAtom.concludedBy(rule).before() instanceof Node<?> node)
                        || constructor.built(node))
            .toList();
  }

  boolean steps(Sort<?> part, Relation by) {
    return by.equals(steps.get(part));
  }

  boolean isStepped(Sort<?> part) {
    return steps.containsKey(part);
  }

  /**
   * Tells whether a sort's terms can hold programs. Those of any other stay terms while a program
   * runs.
   */
  boolean holdsCode(Sort<?> part) {
    return holdingCode.contains(part);
  }

  boolean holdsCode(Constructor<?> constructor) {
    return !Collections.disjoint(constructor.parameters(), holdingCode);
  }

  /** Returns the arguments of a constructor that a result shows. */
  List<Integer> shown(Constructor<?> constructor) {
    return shown.computeIfAbsent(
        constructor,
        unused ->
            Optional.ofNullable(language.owner(constructor).notations().get(constructor))
                .flatMap(Notation::shown)
                .map(Template::holes)
                .orElseGet(
                    () -> IntStream.range(0, constructor.parameters().size()).boxed().toList()));
  }

  boolean isEnvironment(Sort<?> part) {
    return environments != null && environments.sort().equals(part);
  }

  /** Recognises the two rules that put one environment after another. */
  boolean concatenates(Relation relation) {
    return Concatenation.of(relation, language)
        .filter(shape -> isEnvironment(shape.link().sort()))
        .isPresent();
  }
}
