package mdt.core.mdtf.read;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.define.Definition;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.internal.Basis;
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
import mdt.core.mdtf.lint.Linter;
import mdt.core.mdtf.outline.Annotations;
import mdt.core.mdtf.outline.Declaration;
import mdt.core.mdtf.outline.FileOutline;
import mdt.core.mdtf.outline.Keyword;
import mdt.core.mdtf.outline.RuleText;
import mdt.core.mdtf.scope.FileScope;
import mdt.core.mdtf.scope.MetavariableTable;
import mdt.core.mdtf.scope.WrittenTemplate;
import mdt.core.mdtf.source.FileError;
import mdt.core.mdtf.source.FileErrors;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.RuleLexer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one text: first what it builds on, then its notation, and then all that is written in that.
 */
public final class FeatureReader {

  /**
   * What reading a text gave.
   *
   * @param part the part, with the text's declarations added
   * @param errors the declarations that were left out, and why
   * @param suspects the warnings about notation, which may explain an error in composition
   * @param parts the parts in scope, of which {@code part} is the last
   */
  public record Result(
      Part part,
      List<FileError> errors,
      List<FileError> suspects,
      FileOutline outline,
      Basis basis,
      List<Part> parts,
      FileScope scope,
      ReferenceIndex references) {}

  final FileErrors errors;
  final PartBuilder builder;
  final Imports imports;
  final MetavariableTable metavariables;
  final SortReader sorts;
  final EntityReader entities;
  final ReferenceIndex references =
      new ReferenceIndex(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  final LikeJudgments likeJudgments = new LikeJudgments(this);
  final Linter linter = new Linter();
  final RuleLexer conditionLexer;

  private final FileOutline outline;
  private final Map<String, String> aliases;
  private final List<Primitive> primitives = new ArrayList<>();
  private final Set<String> excused = new HashSet<>();
  private @Nullable FileScope scope;
  private int notations;

  private FeatureReader(Part part, FeatureText text, ReadContext context) {
    outline = FileOutline.of(text);
    errors = outline.errors();
    builder = new PartBuilder(part, errors);
    imports = new Imports(outline, text.isFile(), builder, context);
    metavariables = new MetavariableTable(imports.basis, imports.parts);
    conditionLexer = ConditionReader.lexer(metavariables);
    if (!text.isFile()) {
      metavariables.adopt(part);
    }
    aliases = imports.aliases();
    List<Part> inScope = parts();
    sorts = new SortReader(this, inScope);
    entities = new EntityReader(this, inScope);
    if (outline.name().filter(name -> !name.equals(part.name())).isPresent()) {
      errors.add(outline.start().error("the feature that reads this file is named " + part.name()));
    }
  }

  /** Adds a text's declarations to a part. */
  public static Result read(Part part, FeatureText text, ReadContext context) {
    return DeepStack.call(
        () -> {
          FeatureReader reader = new FeatureReader(part, text, context);
          reader.readAll();
          return new Result(
              reader.builder.part(),
              reader.errors.all(),
              reader.linter.ofNotation(),
              reader.outline,
              reader.imports.basis,
              reader.parts(),
              reader.scope(),
              reader.references);
        });
  }

  private void readAll() {
    sorts.read(outline);
    ProductionReader productions = new ProductionReader(this);
    outline.all(Keyword.SYNTAX).forEach(productions::read);
    productions.finish();
    each(this::alias, Keyword.ALIAS);
    each(this::judgment, Keyword.JUDGMENT);
    each(this::primitive, Keyword.PRIMITIVE);
    List<Programs> notions = new ArrayList<>();
    each(
        one -> notions.add(ProgramsReader.read(one, this)), Keyword.PROGRAMS, Keyword.DECLARATIONS);
    each(entities::declare, Keyword.THREADED, Keyword.EMITTED, Keyword.INHERITED);
    each(entities::invariant, Keyword.INVARIANT);
    rulesAndStatements(productions.strict, notions);
    each(
        one -> {
          String reason = one.body().name("the reason");
          builder.add(one.start(), feature -> feature.nondeterministic(reason));
        },
        Keyword.NONDETERMINISTIC);
    // Examples run later, but one that is ill formed is a mistake now.
    outline.examples();
  }

  private void each(Consumer<Declaration> job, Keyword... keywords) {
    for (Declaration one : outline.all(keywords)) {
      if (!errors.run(one.start(), () -> job.accept(one)) && scope == null) {
        excuse(one.head());
      }
    }
  }

  private void alias(Declaration declaration) {
    FileSpan first = declaration.body().firstWord();
    String character = first.name("a character");
    String token = declaration.body().after(first).name("the token that it stands for");
    builder.add(first, feature -> feature.alias(character, token));
  }

  private void judgment(Declaration declaration) {
    countNotation(declaration.start());
    Annotations annotations =
        new Annotations(declaration.body(), Keyword.JUDGMENT.annotations(), errors);
    WrittenTemplate written =
        WrittenTemplate.read(annotations.body(), metavariables, Map.of())
            .ordered(annotations, metavariables);
    Set<Integer> outputs = new HashSet<>();
    annotations
        .words("@out")
        .forEach(word -> errors.run(word, () -> outputs.add(written.index(word, metavariables))));
    List<Position<?>> at =
        IntStream.range(0, written.arguments().size())
            .<Position<?>>mapToObj(
                i -> new Position<>(written.sorts().get(i), !outputs.contains(i)))
            .toList();
    String name = written.name(annotations, null);
    linter.sawJudgment(name, written, annotations);
    Map.Entry<Judgment, Template> declared =
        errors
            .get(
                annotations.body(),
                () ->
                    likeJudgments.judgment(name, at, written.template(), annotations.get("@like")))
            .orElseThrow(() -> FileError.consequence(annotations.body()));
    builder.add(
        annotations.body(), feature -> feature.judgment(declared.getKey(), declared.getValue()));
  }

  private void primitive(Declaration declaration) {
    countNotation(declaration.start());
    Primitive primitive = PrimitiveReader.read(declaration, this);
    primitives.add(primitive);
    references.primitives().put(primitive, declaration.head());
  }

  private void rulesAndStatements(List<ProductionReader.Strict> strict, List<Programs> notions) {
    RuleReader rules = new RuleReader(this);
    List<Map.Entry<Rule, RuleText>> read = new ArrayList<>();
    outline
        .rules()
        .forEach(text -> rules.read(text).ifPresent(rule -> read.add(Map.entry(rule, text))));
    List<Rule> written = read.stream().map(Map.Entry::getKey).toList();
    for (FileError warning : linter.warnings(read, scope(), imports.parts, sorts.names())) {
      builder.add(warning.where(), feature -> feature.warn(warning.cause()));
    }
    List<Rule> derived = new ArrayList<>();
    // If the notion of a program could not be read, every @strict would be wrong for that alone.
    if (notions.size() == outline.all(Keyword.PROGRAMS, Keyword.DECLARATIONS).size()) {
      notions.addAll(scope().notions());
      StrictRules strictness = new StrictRules(this, notions, rules.names);
      for (ProductionReader.Strict production : strict) {
        production.operands().stream()
            .limit(1)
            .forEach(
                first -> errors.run(first, () -> derived.addAll(strictness.rules(production))));
      }
    }
    builder.add(
        outline.start(),
        feature -> {
          derived.forEach(rule -> feature.rules(yielding(rule, feature)));
          feature.rules(written.toArray(new Rule[0]));
        });
    new StatementReader(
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
  FileScope scope() {
    if (scope == null) {
      scope = new FileScope(parts(), primitives, metavariables);
    }
    return scope;
  }

  /** Returns the parts in scope, and last the one that is being read. */
  List<Part> parts() {
    return ImmutableList.<Part>builder().addAll(imports.parts).add(builder.part()).build();
  }

  WrittenTemplate written(Annotations annotations) {
    WrittenTemplate written =
        WrittenTemplate.read(annotations.body(), metavariables, aliases)
            .ordered(annotations, metavariables);
    linter.saw(written, annotations);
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
            .split(Annotations.before(text).text())) {
      if (metavariables.variable(word) == null) {
        excused.add(word);
      }
    }
  }

  boolean isExcused(String token) {
    return excused.contains(token) && !scope().grammar().knows(token);
  }
}
