package mdt.core.mdtf.read;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import mdt.api.notation.Template;
import mdt.api.proof.Clause;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.AtomSyntax;
import mdt.core.rule.Judgments;
import mdt.core.rule.Mentions;
import mdt.core.term.Subterms;
import mdt.core.text.Suggestions;

/**
 * Reads {@code @like}: a judgment on a file's own sorts that is to them what another is to
 * programs, and so joins its theorems.
 */
final class LikeJudgments {
  private record Analogy(Judgment model, Judgment own, FileSpan where) {}

  private final FeatureReader reader;
  private final List<Analogy> all = new ArrayList<>();

  LikeJudgments(FeatureReader reader) {
    this.reader = reader;
  }

  /**
   * Makes a judgment. If it is like one that starts with an environment, it may leave that out, and
   * then gains it.
   */
  Map.Entry<Judgment, Template> judgment(
      String name, List<Position<?>> written, Template shown, Optional<FileSpan> like) {
    if (like.isEmpty()) {
      return Map.entry(Judgments.of(name, written), shown);
    }
    Map.Entry<Judgment, Template> model = model(like.get());
    List<Position<?>> wanted = model.getKey().positions();
    List<Position<?>> positions = new ArrayList<>(written);
    Template template = shown;
    Sort<?> first = wanted.get(0).sort();
    if (wanted.size() == written.size() + 1
        && AtomSyntax.of(model.getKey(), model.getValue(), List.of(first))
            .implying(first.variable("ρ"))
            .isPresent()) {
      positions.add(0, wanted.get(0));
      template = after(model.getValue().pieces().subList(0, 2), shown);
    }
    if (!Lists.transform(positions, Position::input)
        .equals(Lists.transform(wanted, Position::input))) {
      throw like.get()
          .error(
              "to be like "
                  + model.getKey()
                  + ", a judgment must have its inputs and outputs, in that order: "
                  + wanted);
    }
    Judgment own = Judgments.of(name, positions);
    all.add(new Analogy(model.getKey(), own, like.get()));
    return Map.entry(own, template);
  }

  private Map.Entry<Judgment, Template> model(FileSpan text) {
    String name = text.name("the name of a judgment");
    Map<String, Map.Entry<Judgment, Template>> known = new TreeMap<>();
    reader
        .parts()
        .forEach(
            part ->
                part.judgments().entrySet().forEach(one -> known.put(one.getKey().name(), one)));
    return Optional.ofNullable(known.get(name))
        .orElseThrow(() -> text.error(Suggestions.unknown("judgment", name, known.keySet())));
  }

  private static Template after(List<Template.Piece> start, Template rest) {
    List<Template.Piece> pieces = new ArrayList<>(start);
    for (Template.Piece piece : rest.pieces()) {
      boolean spaced = piece.spaced() || pieces.size() == start.size();
      pieces.add(
          piece instanceof Template.Hole hole
              ? new Template.Hole(hole.index() + 1, spaced)
              : new Template.Token(((Template.Token) piece).text(), spaced));
    }
    return Template.of(pieces);
  }

  /**
   * Adds to each theorem the like of each clause that has one, unless the file wrote a clause on
   * that judgment.
   */
  void extend(Collection<Theorem> theorems, List<Theorem> written) {
    for (Analogy analogy : all) {
      for (Theorem theorem : theorems) {
        if (Stream.concat(Stream.of(theorem), written.stream())
            .noneMatch(
                one ->
                    one.name().equals(theorem.name())
                        && one.clauseFor(analogy.own()).isPresent())) {
          theorem
              .clauseFor(analogy.model())
              .flatMap(clause -> new Copy(clause).of(theorem.name(), analogy))
              .ifPresent(
                  more -> reader.builder.add(analogy.where(), feature -> feature.extend(more)));
        }
      }
    }
  }

  /** A clause, as its letters change their sorts. */
  private final class Copy {
    private final Clause clause;
    private final Set<String> taken = new HashSet<>();
    private final Map<Term<?>, Var<?>> metavariables = new HashMap<>();
    private final Map<Atom, Atom> atoms = new HashMap<>();

    Copy(Clause clause) {
      this.clause = clause;
    }

    Optional<Theorem> of(String name, Analogy analogy) {
      List<Atom> stated = new ArrayList<>(Mentions.assumptions(clause));
      stated.addAll(clause.conclusion().atoms());
      stated.forEach(atom -> atom.forEachVariable(metavariable -> taken.add(metavariable.name())));
      if (!copy(clause.subject(), analogy)) {
        return Optional.empty();
      }
      for (int known = -1; known < atoms.size(); ) {
        known = atoms.size();
        for (Atom atom : stated) {
          if (!atoms.containsKey(atom)
              && isTouched(atom)
              && all.stream().noneMatch(other -> copy(atom, other))) {
            return Optional.empty();
          }
        }
      }
      return Optional.of(
          Theorem.theorem(name)
              .on(atom(clause.subject()))
              .given(clause.hypotheses().stream().map(this::atom).toArray(Atom[]::new))
              .conclude(formula(clause.conclusion())));
    }

    private boolean isTouched(Atom atom) {
      return atom.arguments().stream().flatMap(Subterms::of).anyMatch(metavariables::containsKey);
    }

    /**
     * Copies an atom if it has a letter wherever the sort changes, and a changed letter nowhere
     * else.
     */
    private boolean copy(Atom atom, Analogy analogy) {
      if (!atom.relation().equals(analogy.model())) {
        return false;
      }
      List<Term<?>> terms = new ArrayList<>();
      Map<Term<?>, Var<?>> more = new HashMap<>(metavariables);
      for (Term<?> term : atom.arguments()) {
        Sort<?> sort = analogy.own().positions().get(terms.size()).sort();
        Term<?> like =
            term instanceof Var && !sort.equals(term.sort())
                ? more.computeIfAbsent(term, unused -> reader.metavariables.fresh(sort, taken))
                : term;
        if (!like.sort().equals(sort) || Subterms.of(like).anyMatch(metavariables::containsKey)) {
          return false;
        }
        terms.add(like);
      }
      metavariables.putAll(more);
      atoms.put(atom, new Atom(analogy.own(), terms));
      return true;
    }

    private Atom atom(Atom atom) {
      return atoms.getOrDefault(atom, atom);
    }

    private Formula formula(Formula formula) {
      if (formula instanceof Formula.Exists exists) {
        return Formula.exists(
            metavariables.getOrDefault(exists.variable(), exists.variable()),
            formula(exists.body()));
      }
      if (formula instanceof Formula.And and) {
        return new Formula.And(Lists.transform(and.parts(), this::formula));
      }
      return formula instanceof Formula.Or or
          ? new Formula.Or(Lists.transform(or.parts(), this::formula))
          : atom((Atom) formula);
    }
  }
}
