package mdt.core.coq;

import com.google.common.collect.ImmutableList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.define.Part;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Primitive;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Spells one language's sorts, terms and formulas in Coq. */
final class Gallina {
  /** The fixed point of the rules. */
  static final String HOLDS = "holds";

  /** The abstract relation at a functor's recursive positions. */
  static final String SUB = "Sub";

  private final Identifiers names = new Identifiers();
  private final Set<Primitive> primitives = new LinkedHashSet<>();

  /** Returns the primitives that have been spelled so far. */
  Set<Primitive> primitives() {
    return primitives;
  }

  String name(Sort<?> sort) {
    if (!sort.isLiteral()) {
      return names.of(sort.name(), sort);
    }
    return sort.equals(Sort.INTEGER) ? "Z" : sort.equals(Sort.TRUTH) ? "bool" : "string";
  }

  String name(Constructor<?> constructor) {
    return names.of(constructor.name(), constructor);
  }

  String name(Relation relation) {
    return names.of(relation.name(), relation);
  }

  String name(Part part) {
    return names.of(part.name() + "_rules", part);
  }

  String name(Rule rule) {
    return names.of(rule.name(), rule);
  }

  String name(Theorem theorem, Clause clause) {
    boolean first = theorem.clauses().get(0).equals(clause);
    return names.of(theorem.name() + (first ? "" : "_" + clause.judgment().name()), clause);
  }

  /** Names something that is derived from what already has these identifiers. */
  String derived(String... words) {
    return names.of(String.join("_", words), List.of(words));
  }

  /** Names the decision procedure for equality at a literal sort. */
  String decider(Sort<?> sort) {
    return sort.equals(Sort.INTEGER)
        ? "Z.eq_dec"
        : sort.equals(Sort.TRUTH) ? "Bool.bool_dec" : "string_dec";
  }

  String term(Term<?> term) {
    if (term instanceof Var<?> variable) {
      return names.of(
          variable.name() + (variable.serial() == 0 ? "" : "_" + variable.serial()), variable);
    }
    if (term instanceof Node<?> node) {
      return apply(name(node.constructor()), terms(node.arguments()));
    }
    if (term.isBoundName()) {
      return "nameless";
    }
    if (term.sort().equals(Sort.INTEGER)) {
      return "(" + term + ")%Z";
    }
    return term.sort().equals(Sort.TRUTH) ? term.toString() : Identifiers.string(term.toString());
  }

  List<String> terms(List<? extends Term<?>> terms) {
    return terms.stream().map(this::term).toList();
  }

  /** Spells a judgment's atom as a value of the type {@code judgment}. */
  String index(Atom atom) {
    return apply(name(atom.relation()), terms(atom.arguments()));
  }

  String formula(Formula formula) {
    return formula(formula, HOLDS);
  }

  /** Spells a formula whose judgments are read in this relation. */
  String formula(Formula formula, String relation) {
    if (formula instanceof Formula.And and) {
      return connect(and.parts(), " /\\ ", "True");
    }
    if (formula instanceof Formula.Or or) {
      return connect(or.parts(), " \\/ ", "False");
    }
    if (formula instanceof Formula.Exists exists) {
      return "(exists " + binder(exists.variable()) + ", " + formula(exists.body()) + ")";
    }
    Atom atom = (Atom) formula;
    List<String> arguments = terms(atom.arguments());
    if (atom.relation() instanceof Primitive primitive) {
      primitives.add(primitive);
      int last = arguments.size() - 1;
      return apply(name(primitive), arguments.subList(0, last)) + " = " + arguments.get(last);
    }
    if (atom.relation() instanceof Comparison comparison) {
      return String.join(comparison == Comparison.EQUAL ? " = " : " <> ", arguments);
    }
    return relation + " " + index(atom);
  }

  private String connect(List<Formula> parts, String connective, String unit) {
    return parts.isEmpty()
        ? unit
        : parts.stream().map(this::formula).collect(Collectors.joining(connective, "(", ")"));
  }

  String binder(Var<?> variable) {
    return "(" + term(variable) + " : " + name(variable.sort()) + ")";
  }

  /** Spells {@code forall variables, premises -> conclusion}. */
  String implication(
      List<Var<?>> variables, List<Atom> premises, String relation, String conclusion) {
    StringBuilder out = new StringBuilder();
    if (!variables.isEmpty()) {
      out.append(
          variables.stream().map(this::binder).collect(Collectors.joining(" ", "forall ", ",")));
    }
    premises.forEach(premise -> out.append("\n    " + formula(premise, relation) + " ->"));
    return out + "\n    " + conclusion;
  }

  static String apply(String function, List<String> arguments) {
    return arguments.isEmpty()
        ? function
        : "(" + function + " " + String.join(" ", arguments) + ")";
  }

  static String apply(String function, String... arguments) {
    return apply(function, List.of(arguments));
  }

  static String fun(List<String> binders, String body) {
    return binders.isEmpty() ? body : "(fun " + String.join(" ", binders) + " =>\n  " + body + ")";
  }

  static String lemma(String name, String statement, String proof) {
    return "Lemma " + name + " : " + statement + ".\nProof. exact " + proof + ". Qed.\n";
  }

  static List<String> reflexivity(Atom atom) {
    return Collections.nCopies(atom.arguments().size(), "eq_refl");
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    return ImmutableList.<T>builder().addAll(first).addAll(second).build();
  }

  static List<Var<?>> rename(List<Var<?>> variables, int serial) {
    return variables.stream().<Var<?>>map(variable -> variable.withSerial(serial)).toList();
  }

  /** Returns a variable for each of these sorts, apart from those of rules and clauses. */
  static List<Var<?>> variables(String letter, List<Sort<?>> sorts) {
    return IntStream.range(0, sorts.size())
        .<Var<?>>mapToObj(i -> sorts.get(i).variable(letter).withSerial(i + 1))
        .toList();
  }

  /** Returns the judgment with a different variable at each position. */
  static Atom general(Judgment judgment) {
    List<Sort<?>> sorts = judgment.positions().stream().<Sort<?>>map(Position::sort).toList();
    return new Atom(judgment, List.copyOf(variables("arg", sorts)));
  }

  static List<Atom> equations(List<? extends Term<?>> left, List<? extends Term<?>> right) {
    return IntStream.range(0, left.size())
        .mapToObj(i -> new Atom(Comparison.EQUAL, List.of(left.get(i), right.get(i))))
        .toList();
  }
}
