package mdt.core.mdtf.outline;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mdt.api.internal.Basis;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.source.FeatureText;
import mdt.api.source.Place;
import mdt.core.mdtf.source.FileError;
import mdt.core.mdtf.source.FileErrors;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.mdtf.source.SourceText;
import mdt.core.text.Source;

/**
 * A feature file, split into declarations and rules. Its name, foundation, needs and examples can
 * be read from this without any notation.
 *
 * @param errors the errors found so far. The reader adds its own to them
 * @param name the feature's name, if it gives one
 */
public record FileOutline(
    SourceText file,
    FileErrors errors,
    List<Declaration> declarations,
    List<RuleText> rules,
    Optional<String> name,
    Optional<Basis> basis) {
  /** Splits a text. Errors are not thrown, but kept in {@link #errors}. */
  public static FileOutline of(FeatureText text) {
    byte[] bytes = text.bytes();
    if (bytes.length > Limits.FEATURE_FILE_MEBIBYTES << 20) {
      throw new LimitExceeded(
          text.name()
              + ": size limit: a feature file may have "
              + Limits.FEATURE_FILE_MEBIBYTES
              + " MiB");
    }
    SourceText file = new SourceText(Source.decode(text.name(), bytes));
    FileErrors errors = new FileErrors();
    Optional<FileError> damage = file.damage();
    if (damage.isPresent()) {
      errors.add(damage.get());
      return new FileOutline(
          file, errors, List.of(), List.of(), Optional.empty(), Optional.empty());
    }
    file.unclosedComment().ifPresent(errors::add);
    LayoutParser layout = new LayoutParser(file, errors);
    Optional<Declaration> header = layout.only(Keyword.FEATURE);
    Optional<String> name =
        header.flatMap(line -> errors.get(line.start(), () -> featureName(line.body())));
    FileSpan first = file.whole().strip();
    if (header.map(line -> line.start().start() > first.start()).orElse(text.isFile())) {
      FileSpan where = header.map(Declaration::start).orElse(first);
      errors.add(where.error("a feature file starts with `feature NAME`"));
    }
    Optional<Basis> basis =
        layout
            .only(Keyword.FOUNDATION)
            .flatMap(line -> errors.get(line.start(), () -> basis(line.body())));
    return new FileOutline(file, errors, layout.declarations, layout.rules, name, basis);
  }

  /** Tells whether a line starts as a declaration does. */
  public static boolean startsWithKeyword(String line) {
    return Keyword.starting(new SourceText(Source.of("", line)).whole()) != null;
  }

  private static String featureName(FileSpan text) {
    String name = text.name("the feature's name");
    if (!FeatureNames.isValid(name)) {
      throw text.error("a feature's name is one word without commas");
    }
    return name;
  }

  private static Basis basis(FileSpan text) {
    return text.lookUp("foundation", Maps.uniqueIndex(Basis.ALL, Basis::name));
  }

  /** Returns the place of the feature's name or, if there is none, the start of the file. */
  public Place place() {
    return start().place();
  }

  public FileSpan start() {
    return all(Keyword.FEATURE).stream().findFirst().map(Declaration::head).orElse(file.whole());
  }

  /** Returns the names of the features that it needs. */
  public List<String> needs() {
    return words(Keyword.NEEDS).stream().map(FileSpan::text).toList();
  }

  /** Returns the examples that are well formed. */
  public List<Example> examples() {
    return all(Keyword.EXAMPLE).stream()
        .flatMap(one -> errors.get(one.start(), () -> Example.of(one)).stream())
        .toList();
  }

  public List<FileSpan> words(Keyword keyword) {
    List<FileSpan> words = new ArrayList<>();
    for (Declaration declaration : all(keyword)) {
      if (declaration.body().isEmpty()) {
        errors.add(declaration.head().error("expected a name after " + keyword.word()));
      }
      words.addAll(declaration.body().words());
    }
    return words;
  }

  /** Does a job on each declaration of some kinds, and records what goes wrong. */
  public void forEach(Consumer<Declaration> job, Keyword... keywords) {
    all(keywords).forEach(one -> errors.run(one.start(), () -> job.accept(one)));
  }

  public List<Declaration> all(Keyword... keywords) {
    List<Keyword> wanted = List.of(keywords);
    return declarations.stream().filter(one -> wanted.contains(one.keyword())).toList();
  }
}
