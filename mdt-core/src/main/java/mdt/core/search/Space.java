package mdt.core.search;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import mdt.api.define.Programs;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.print.Erasure;
import mdt.core.print.Printer;
import mdt.core.rule.subtyping.Subsumption;
import mdt.core.rule.subtyping.SubtypeRelation;
import mdt.core.rule.subtyping.Subtyping;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.VariableKind;

/** What every search in one language needs to know of it, worked out once. */
final class Space {
  // More than any search reaches, and small enough to add up.
  private static final int UNDERIVABLE = 1 << 16;

  final Language language;
  final Scopes scopes;
  final Terms terms;
  final Literals literals;
  final Printer printer;
  final Subtyping orders;
  final Solver solver;
  final ComposedAlgebra algebra;
  private final Map<Relation, List<Move>> moves = new HashMap<>();
  private final Map<Relation, Integer> leastSizes = new HashMap<>();
  private final Map<Relation, List<Aim>> aims = new ConcurrentHashMap<>();
  private final Map<Programs, List<Question>> nearMisses = new ConcurrentHashMap<>();
  private final int[] recursion;
  private final Calls calls;

  Space(Language language) {
    this.language = language;
    this.scopes = language.scopes();
    this.calls = new Calls(language, scopes);
    this.terms = new Terms(language, scopes);
    this.literals = new Literals(language);
    this.printer = Printer.of(language);
    this.orders = language.subtyping();
    this.solver = Solver.of(language);
    this.algebra = new ComposedAlgebra(language, solver);
    List<Rule> rules = language.rules();
    language.judgments().forEach(judgment -> moves.put(judgment, new ArrayList<>()));
    calls.relations().forEach(relation -> moves.put(relation, new ArrayList<>()));
    // A recursive equation has a size, since calls can feed each other without end.
    for (Atom equation : Iterables.concat(language.functions())) {
      Atom call = calls.atom((Node<?>) equation.argument(0), equation.argument(1));
      Objects.requireNonNull(moves.get(call.relation()))
          .add(
              move(
                  Move.NO_RULE,
                  call.arguments(),
                  List.of(),
                  equation.argument(1).hasCall() ? 1 : 0));
    }
    findLeastSizes();
    recursion = new int[rules.size()];
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      Objects.requireNonNull(moves.get(rule.judgment()))
          .add(
              move(
                  i,
                  rule.conclusion().arguments(),
                  rule.premises(),
                  1 - leastSize(rule.judgment())));
      for (Atom premise : rule.premises()) {
        recursion[i] += language.leadsTo(premise.relation(), rule.judgment()) ? 1 : 0;
      }
    }
  }

  Question question(List<Atom> atoms, List<Var<?>> variables) {
    return new Question(variables, move(Move.NO_RULE, variables, atoms, 0));
  }

  List<Aim> aims(Relation start) {
    return aims.computeIfAbsent(start, unused -> Aim.from(start, this));
  }

  List<Question> nearMisses(Programs programs) {
    return nearMisses.computeIfAbsent(programs, unused -> NearMisses.of(this, programs));
  }

  /** Tells whether the rule at a place is subsumption or transitivity. */
  boolean isStructural(int rule) {
    return !orders.isEmpty() && orders.isStructural(language.rules().get(rule));
  }

  /**
   * Tells whether a move, for a premise of a structural rule, would give only what a smaller
   * derivation gives.
   */
  boolean isIdle(Move move, int parent) {
    Rule rule = language.rules().get(move.rule());
    Subsumption subsumption = orders.subsumption(rule.judgment());
    SubtypeRelation order = orders.order(rule.judgment());
    return subsumption != null
        ? move.rule() == parent && subsumption.order().transitivity().isPresent()
        : order != null && order.shape(rule) == SubtypeRelation.Shape.REFLEXIVE;
  }

  /** Counts the premises that can lead back to the judgment of the move's rule. */
  int recursivePremises(Move move) {
    return recursion[move.rule()];
  }

  private Move move(int rule, List<? extends Term<?>> head, List<Atom> atoms, int ownSize) {
    Map<Var<?>, Term<?>> slots = new HashMap<>();
    Function<Var<?>, Term<?>> number =
        variable -> slots.computeIfAbsent(variable, unused -> variable.withSerial(slots.size()));
    List<Atom> results = new ArrayList<>();
    List<Atom> flat =
        atoms.stream()
            .map(atom -> new Atom(atom.relation(), calls.without(atom.arguments(), results)))
            .toList();
    List<Term<?>> numbered =
        calls.without(head, results).stream()
            .<Term<?>>map(term -> term.substitute(number))
            .toList();
    List<Move.Premise> premises = new ArrayList<>();
    for (Atom atom : Iterables.concat(flat, results)) {
      premises.add(
          new Move.Premise(
              atom.relation(),
              atom.substitute(number).arguments(),
              moves.getOrDefault(atom.relation(), List.of()),
              calls.callee(atom.relation())));
    }
    return new Move(rule, numbered, premises, slots.size(), ownSize + leastSize(atoms));
  }

  private void findLeastSizes() {
    for (boolean lowered = true; lowered; ) {
      lowered = false;
      for (Rule rule : language.rules()) {
        int size = 1 + leastSize(rule.premises());
        if (size < leastSize(rule.judgment())) {
          leastSizes.put(rule.judgment(), size);
          lowered = true;
        }
      }
    }
  }

  private int leastSize(List<Atom> atoms) {
    return atoms.stream().mapToInt(atom -> leastSize(atom.relation())).sum();
  }

  private int leastSize(Relation relation) {
    return relation instanceof Judgment ? leastSizes.getOrDefault(relation, UNDERIVABLE) : 0;
  }

  /**
   * Tells whether an instance has no bound variable outside its binder. Those of a context may be,
   * unless it is about a whole program.
   */
  boolean isInScope(Instance instance, boolean ofAProgram) {
    for (VariableKind kind : scopes.kinds()) {
      for (Term<?> term : instance.terms()) {
        if ((ofAProgram || kind.declared.entry().isEmpty())
            && !scopes.isIndex(term.sort())
            && scopes.reach(kind, term) > 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Prints a ground formula, without the entities of which it shows nothing new. */
  String print(Formula formula) {
    return printer.print(Erasure.quiet(language, formula));
  }

  /** Names the rules that derive an instance, but for those that nobody wrote. */
  List<String> written(Instance instance) {
    return instance.rules().stream()
        .distinct()
        .filter(rule -> !language.owner(rule).isDerived(rule))
        .map(Rule::name)
        .toList();
  }
}
