package mdt.core.mdtf.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.notation.Template;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.notation.Grammar;
import mdt.core.notation.Phrase;
import mdt.core.notation.Phrasebook;
import mdt.core.notation.Sentence;
import mdt.core.rule.Operator;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/** The notation, judgments and notions of a program that a file may use. */
final class Scope {
  final List<Part> parts;
  final Phrasebook book;

  /** The judgments and primitives, as they are declared. */
  final List<Phrase> phrases = new ArrayList<>();

  /** The judgments without the environment that they hand on, which is then {@link #ambient}. */
  final List<Phrase> shortened = new ArrayList<>();

  /** A term of each sort alone, which says that it is one. */
  final List<Phrase> terms = new ArrayList<>();

  final List<Phrase> equations = new ArrayList<>();

  /**
   * The letter for what a step takes besides the program, with a serial that no written letter has.
   */
  final @Nullable Var<?> ambient;

  Scope(List<Part> parts, List<Primitive> own, MetavariableTable letters) {
    this.parts = withSorts(parts);
    Set<Primitive> primitives = new LinkedHashSet<>(own);
    for (Part part : this.parts) {
      part.judgments()
          .forEach(
              (judgment, template) ->
                  phrases.add(
                      Phrase.of(
                          judgment,
                          template,
                          judgment.positions().stream().<Sort<?>>map(Position::sort).toList())));
      for (Rule rule : part.rules()) {
        for (Atom premise : rule.premises()) {
          if (premise.relation() instanceof Primitive primitive && !Operator.has(primitive)) {
            primitives.add(primitive);
          }
        }
      }
    }
    this.parts.forEach(part -> part.sorts().forEach(this::addSort));
    primitives.forEach(
        primitive -> phrases.add(Phrase.of(primitive, primitive.template(), primitive.sorts())));
    ambient =
        notions().stream()
            .limit(1)
            .flatMap(notion -> notion.step().inputs().stream())
            .filter(Term::isGround)
            .findFirst()
            .map(start -> letters.fresh(start.sort(), new HashSet<>()).withSerial(1))
            .orElse(null);
    if (ambient != null) {
      for (Phrase phrase : phrases) {
        phrase.implying(ambient).ifPresent(shortened::add);
      }
    }
    book =
        new Phrasebook(new Grammar(this.parts, new Scopes(this.parts)), phrases, letters::variable);
  }

  private void addSort(Sort<?> sort) {
    Judgment lifted = Judgment.isA(sort);
    Template.Hole hole = new Template.Hole(0, false);
    if (phrases.stream()
        .noneMatch(phrase -> phrase.template().toString().startsWith(lifted.name()))) {
      phrases.add(
          Phrase.of(
              lifted,
              Template.of(
                  List.of(new Template.Token(lifted.name(), false), new Template.Hole(0, true))),
              List.of(sort)));
    }
    terms.add(Phrase.of(lifted, Template.of(List.of(hole)), List.of(sort)));
    equations.add(Phrase.of(Comparison.EQUAL, Template.of("_ = _"), List.of(sort, sort)));
  }

  /** A needed feature's notation may have holes of sorts that only its own needs declare. */
  private static List<Part> withSorts(List<Part> parts) {
    Set<Sort<?>> missing = new LinkedHashSet<>();
    for (Part part : parts) {
      for (Constructor<?> constructor : part.signature().constructors()) {
        missing.add(constructor.sort());
        missing.addAll(constructor.parameters());
      }
      part.judgments()
          .keySet()
          .forEach(
              judgment -> judgment.positions().forEach(position -> missing.add(position.sort())));
    }
    parts.forEach(part -> part.sorts().forEach(missing::remove));
    missing.removeIf(Sort::isLiteral);
    List<Part> all = new ArrayList<>(parts);
    all.add(Part.define("", rest -> missing.forEach(rest::sorts)));
    return List.copyOf(all);
  }

  /** Returns how programs, and then declarations, step and finish. */
  List<Programs> notions() {
    List<Programs> notions = new ArrayList<>();
    parts.forEach(part -> notions.addAll(part.programs()));
    parts.forEach(
        part -> part.declarations().forEach(declarations -> notions.add(declarations.alone())));
    return notions;
  }

  /** Returns the readings of the first kind of phrase that has any. */
  List<Sentence.Match> judgments(Sentence sentence, Predicate<Phrase> wanted) {
    List<Sentence.Match> found = List.of();
    for (int i = 0; i < 4 && found.isEmpty(); i++) {
      found =
          sentence.readings(
              (i % 2 == 0 ? phrases : shortened).stream().filter(wanted).toList(),
              /* byAlias= */ i >= 2);
    }
    return found;
  }

  Sentence sentence(FileSpan text) {
    return text.reading(() -> book.sentence(text.text()));
  }
}
