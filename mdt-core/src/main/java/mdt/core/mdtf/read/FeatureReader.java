package mdt.core.mdtf.read;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.define.Definition;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.notation.Template;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.source.FeatureText;
import mdt.core.limit.DeepStack;
import mdt.core.notation.RuleLexer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one text: first what it builds on, then its notation, and then all that is written in that.
 */
public final class FeatureReader {

  /**
   * A part with what a text added to it.
   *
   * @param mistakes what was left out, and why
   * @param suspects the notation that may be misread, and so be the cause of an error
   * @param survey works out what an editor needs to know of the text
   */
  public record Result(
      Part part, List<FileError> mistakes, List<FileError> suspects, Supplier<FileIndex> survey) {}

  final FileErrors mistakes;
  final Additions additions;
  final Imports imports;
  final MetavariableTable letters;
  final Sorts sorts;
  final Entities entities;
  final ReferenceIndex sightings = new ReferenceIndex();
  final Analogies analogies = new Analogies(this);
  final Misreadings misreadings = new Misreadings(this);
  final RuleLexer conditionLexer;

  private final FileOutline outline;
  private final Map<String, String> aliases;
  private final List<Primitive> primitives = new ArrayList<>();
  private final Set<String> excused = new HashSet<>();
  private @Nullable Scope scope;
  private int notations;

  private FeatureReader(Part part, FeatureText text, ReadContext surroundings) {
    outline = FileOutline.of(text);
    mistakes = outline.mistakes;
    additions = new Additions(part, mistakes);
    imports = new Imports(outline, text.isFile(), additions, surroundings);
    letters = new MetavariableTable(imports.basis, imports.parts);
    conditionLexer = Conditions.lexer(letters);
    if (!text.isFile()) {
      letters.adopt(part);
    }
    aliases = imports.aliases();
    List<Part> inScope = parts();
    sorts = new Sorts(this, inScope);
    entities = new Entities(this, inScope);
    if (outline.name().filter(name -> !name.equals(part.name())).isPresent()) {
      mistakes.add(
          outline.start().mistake("the feature that reads this file is named " + part.name()));
    }
  }

  /** Adds a text's declarations to a part. */
  public static Result read(Part part, FeatureText text, ReadContext surroundings) {
    return DeepStack.call(
        () -> {
          FeatureReader reader = new FeatureReader(part, text, surroundings);
          reader.readAll();
          return new Result(
              reader.additions.part(),
              reader.mistakes.all(),
              reader.misreadings.ofNotation(),
              () -> new FileIndex(reader.outline, reader));
        });
  }

  private void readAll() {
    sorts.read(outline);
    Productions productions = new Productions(this);
    outline.all(Keyword.SYNTAX).forEach(productions::read);
    productions.finish();
    each(this::alias, Keyword.ALIAS);
    each(this::judgment, Keyword.JUDGMENT);
    each(this::primitive, Keyword.PRIMITIVE);
    List<Programs> notions = new ArrayList<>();
    each(one -> notions.add(Notions.read(one, this)), Keyword.PROGRAMS, Keyword.DECLARATIONS);
    each(entities::declare, Keyword.THREADED, Keyword.EMITTED, Keyword.INHERITED);
    each(entities::invariant, Keyword.INVARIANT);
    rulesAndStatements(productions.strict, notions);
    each(
        one -> {
          String reason = one.body().name("the reason");
          additions.add(one.start(), feature -> feature.nondeterministic(reason));
        },
        Keyword.NONDETERMINISTIC);
    // Examples run later, but one that is ill formed is a mistake now.
    outline.examples();
  }

  private void each(Consumer<Declaration> job, Keyword... keywords) {
    for (Declaration one : outline.all(keywords)) {
      if (!mistakes.run(one.start(), () -> job.accept(one)) && scope == null) {
        excuse(one.head());
      }
    }
  }

  private void alias(Declaration declaration) {
    FileSpan first = declaration.body().firstWord();
    String character = first.name("a character");
    String token = declaration.body().after(first).name("the token that it stands for");
    additions.add(first, feature -> feature.alias(character, token));
  }

  private void judgment(Declaration declaration) {
    countNotation(declaration.start());
    Annotations annotations =
        new Annotations(declaration.body(), Keyword.JUDGMENT.annotations(), mistakes);
    Written written =
        Written.read(annotations.body, letters, Map.of()).ordered(annotations, letters);
    Set<Integer> outputs = new HashSet<>();
    annotations
        .words("@out")
        .forEach(word -> mistakes.run(word, () -> outputs.add(written.index(word, letters))));
    List<Position<?>> at =
        IntStream.range(0, written.arguments().size())
            .<Position<?>>mapToObj(
                i -> new Position<>(written.sorts().get(i), !outputs.contains(i)))
            .toList();
    String name = written.name(annotations, null);
    misreadings.sawJudgment(name, new WrittenForm(written, annotations));
    Map.Entry<Judgment, Template> declared =
        mistakes
            .get(
                annotations.body,
                () -> analogies.judgment(name, at, written.template(), annotations.get("@like")))
            .orElseThrow(() -> FileError.consequence(annotations.body));
    additions.add(
        annotations.body, feature -> feature.judgment(declared.getKey(), declared.getValue()));
  }

  private void primitive(Declaration declaration) {
    countNotation(declaration.start());
    Primitive primitive = PrimitiveReader.read(declaration, this);
    primitives.add(primitive);
    sightings.primitives.put(primitive, declaration.head());
  }

  private void rulesAndStatements(List<Productions.Strict> strict, List<Programs> notions) {
    Rules rules = new Rules(this);
    List<Map.Entry<Rule, Inference>> read = new ArrayList<>();
    outline.rules.forEach(
        text -> rules.read(text).ifPresent(rule -> read.add(Map.entry(rule, text))));
    List<Rule> written = read.stream().map(Map.Entry::getKey).toList();
    misreadings.warn(read);
    List<Rule> derived = new ArrayList<>();
    // If the notion of a program could not be read, every @strict would be wrong for that alone.
    if (notions.size() == outline.all(Keyword.PROGRAMS, Keyword.DECLARATIONS).size()) {
      notions.addAll(scope().notions());
      Strictness strictness = new Strictness(this, notions, rules.names);
      for (Productions.Strict production : strict) {
        production.operands().stream()
            .limit(1)
            .forEach(
                first -> mistakes.run(first, () -> derived.addAll(strictness.rules(production))));
      }
    }
    additions.add(
        outline.start(),
        feature -> {
          derived.forEach(rule -> feature.rules(yielding(rule, feature)));
          feature.rules(written.toArray(new Rule[0]));
        });
    new Statements(
            this,
            ImmutableList.copyOf(Iterables.concat(derived, written)),
            rules.names,
            derived.stream().map(Rule::name).collect(Collectors.toSet()))
        .read(outline);
  }

  /** Returns a derived rule under a name that no other feature has, since its author chose none. */
  static Rule yielding(Rule rule, Definition feature) {
    return Rule.rule(feature.unusedName(Definition.Namespace.RULE, rule.name()))
        .at(rule.place())
        .given(rule.premises().toArray(new Atom[0]))
        .conclude(rule.conclusion());
  }

  /** Returns what is in scope. The notation must all have been read. */
  Scope scope() {
    if (scope == null) {
      scope = new Scope(parts(), primitives, letters);
    }
    return scope;
  }

  /** Returns the parts in scope, and last the one that is being read. */
  List<Part> parts() {
    return ImmutableList.<Part>builder().addAll(imports.parts).add(additions.part()).build();
  }

  Written written(Annotations annotations) {
    Written written =
        Written.read(annotations.body, letters, aliases).ordered(annotations, letters);
    misreadings.saw(new WrittenForm(written, annotations));
    return written;
  }

  void countNotation(FileSpan where) {
    if (++notations > Limits.NOTATIONS) {
      throw new LimitExceeded(
          where
              .place()
              .show(
                  "size limit: a feature file may have "
                      + Limits.NOTATIONS
                      + " productions, judgments and primitives"));
    }
  }

  /**
   * Notes the tokens of a notation that could not be read, so that their uses are not blamed too.
   */
  void excuse(FileSpan text) {
    for (String word :
        Splitter.on(CharMatcher.anyOf(" \t\n()[]{},\""))
            .omitEmptyStrings()
            .split(text.part(0, text.find(Annotations::starts)).text())) {
      if (letters.variable(word) == null) {
        excused.add(word);
      }
    }
  }

  boolean isExcused(String token) {
    return excused.contains(token) && !scope().book.knows(token);
  }
}
