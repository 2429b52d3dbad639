package mdt.core.mdtf.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.mdtf.outline.RuleText;
import mdt.core.mdtf.source.FileError;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.term.Subterms;

/** Reads the rules. */
final class RuleReader {
  private static final int MOST_EQUATIONS = 100;
  private static final int LARGEST_SOLUTION = 1_000;

  private final FeatureReader reader;

  /** The names of all that were written, also of those that could not be read. */
  final Set<String> names = new HashSet<>();

  RuleReader(FeatureReader reader) {
    this.reader = reader;
  }

  Optional<Rule> read(RuleText rule) {
    AtomReader atoms = new AtomReader(reader, rule.whole());
    Optional<String> name =
        reader.errors.get(rule.name(), () -> rule.bareName().name("the rule's name"));
    name.ifPresent(names::add);
    List<Atom> premises = new ArrayList<>();
    boolean complete = true;
    for (FileSpan line : rule.above()) {
      Optional<List<Atom>> read =
          reader
              .errors
              .get(line, () -> atoms.line(line, atoms::premise))
              .flatMap(Function.identity());
      read.ifPresent(premises::addAll);
      complete &= read.isPresent();
    }
    Optional<Atom> conclusion =
        reader.errors.get(rule.conclusion(), () -> conclusion(rule.conclusion(), atoms));
    return !complete || name.isEmpty() || conclusion.isEmpty()
        ? Optional.empty()
        : reader.errors.get(
            rule.name(), () -> build(name.get(), premises, conclusion.get(), rule.name()));
  }

  private static Atom conclusion(FileSpan text, AtomReader atoms) {
    try {
      return atoms.judgment(text);
    } catch (FileError wrong) {
      FileSpan before = text.file().whole().part(text.start(), wrong.where().start());
      throw before.text().stripTrailing().length() < before.length()
              && before.text().substring(before.text().stripTrailing().length()).contains("\n")
          ? wrong.with("a rule has one conclusion, and a blank line ends it")
          : wrong;
    }
  }

  private Rule build(String name, List<Atom> premises, Atom conclusion, FileSpan where) {
    List<Atom> all = new ArrayList<>(premises);
    all.add(conclusion);
    requireHandedOn(all, where);
    all.replaceAll(AtomReader::spelledOut);
    Map<Var<?>, Term<?>> solved = new HashMap<>();
    for (Atom atom : all) {
      if (atom.relation() == Comparison.EQUAL) {
        solve(atom, solved, where);
      }
    }
    all.removeIf(atom -> atom.relation() == Comparison.EQUAL);
    all.replaceAll(atom -> atom.substitute(variable -> solved.getOrDefault(variable, variable)));
    Atom last = all.remove(all.size() - 1);
    return Rule.rule(name).at(where.place()).given(all.toArray(new Atom[0])).conclude(last);
  }

  /** A rule says that two terms are equal by having one in both places. */
  private static void solve(Atom equation, Map<Var<?>, Term<?>> solved, FileSpan where) {
    Atom known = equation.substitute(variable -> solved.getOrDefault(variable, variable));
    int side = known.argument(0) instanceof Var ? 0 : 1;
    Term<?> other = known.argument(1 - side);
    if (known.argument(side).equals(other)) {
      return;
    }
    if (!(known.argument(side) instanceof Var<?> metavariable)
        || Subterms.of(other).anyMatch(metavariable::equals)) {
      throw where.error(
          "an equation in this rule must have a letter alone on one side, and not on the other");
    }
    solved.replaceAll(
        (unused, term) ->
            term.substitute(variable -> variable.equals(metavariable) ? other : variable));
    solved.put(metavariable, other);
    if (solved.size() > MOST_EQUATIONS
        || solved.values().stream()
            .anyMatch(term -> Subterms.of(term).skip(LARGEST_SOLUTION).findAny().isPresent())) {
      throw where.error(
          "this rule has too many equations; write the same term in both places instead");
    }
  }

  /**
   * If the rule means another environment by the same letter, leaving it out would capture that
   * one.
   */
  private void requireHandedOn(List<Atom> atoms, FileSpan where) {
    Var<?> ambient = reader.scope().ambient();
    if (ambient == null || atoms.stream().noneMatch(atom -> atom.argument(0).equals(ambient))) {
      return;
    }
    Var<?> metavariable = ambient.withSerial(0);
    for (Atom atom : atoms) {
      boolean handsOn =
          atom.argument(0).equals(metavariable)
              && reader.scope().shortened().stream()
                  .anyMatch(syntax -> atom.base().relation().equals(syntax.relation()));
      if (atom.arguments().stream()
          .skip(handsOn ? 1 : 0)
          .flatMap(Subterms::of)
          .anyMatch(metavariable::equals)) {
        throw where.error(
            "this rule does more with "
                + metavariable
                + " than hand it on, so each step must say `"
                + metavariable
                + " ▷`");
      }
    }
  }
}
