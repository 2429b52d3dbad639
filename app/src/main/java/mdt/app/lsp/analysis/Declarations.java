package mdt.app.lsp.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.internal.Basis;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.source.FeatureText;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.file.FeatureFile;
import mdt.core.mdtf.index.FileIndex;
import mdt.core.mdtf.index.OutlineEntry;
import mdt.core.mdtf.write.FileText;
import mdt.core.rule.MetavariableNames;
import org.eclipse.lsp4j.Location;

/**
 * Finds where something is declared. What is declared in Java is shown as a feature file would have
 * it.
 */
final class Declarations {
  private static final String HEADING =
      "// Written from the Java of this feature, only to be read.\n";

  /** An index into a file. */
  record Site(FileIndex survey, int index) {
    /** Returns the text of the whole declaration. */
    Optional<String> quote() {
      return survey
          .entryAt(index)
          .map(entry -> survey.text().substring(entry.start(), entry.end()));
    }
  }

  private final Composition composition;
  private final List<Part> scope;
  private final Map<String, Optional<FileIndex>> listings = new ConcurrentHashMap<>();

  /** Looks among these parts, each after those that it builds on. */
  Declarations(Composition composition, List<Part> scope) {
    this.composition = composition;
    this.scope = scope;
  }

  List<Location> locations(List<Object> declarations) {
    return declarations.stream()
        .flatMap(one -> site(one).stream())
        .map(site -> composition.location(site.survey(), site.index()))
        .distinct()
        .toList();
  }

  Optional<Site> site(Object declaration) {
    if (declaration instanceof String feature) {
      return outOfScope(feature);
    }
    if (declaration instanceof Var<?> letter) {
      return Lists.reverse(scope).stream()
          .flatMap(part -> inFile(part, letter).stream())
          .filter(
              site ->
                  letter
                      .sort()
                      .equals(
                          site.survey().metavariables().get(MetavariableNames.stem(letter.name()))))
          .findFirst()
          .or(() -> site(letter.sort()));
    }
    return owner(declaration)
        .flatMap(part -> inFile(part, declaration).or(() -> inListing(part, declaration)));
  }

  private Optional<Site> outOfScope(String name) {
    return composition
        .neighbourhood
        .find(name)
        .flatMap(
            feature ->
                feature instanceof FeatureFile file
                    ? Optional.of(FileIndex.of(file.text()))
                    : composed("needs " + name).flatMap(language -> listing(language, name)))
        .flatMap(
            survey ->
                survey.entries().stream()
                    .findFirst()
                    .map(entry -> new Site(survey, entry.nameStart())));
  }

  private Optional<Part> owner(Object declaration) {
    return scope.stream().filter(part -> declares(part, declaration)).findFirst();
  }

  private boolean declares(Part part, Object declaration) {
    if (declaration instanceof Part other) {
      return part.name().equals(other.name());
    }
    if (declaration instanceof Rule rule) {
      return part.rules().stream().anyMatch(one -> one.name().equals(rule.name()));
    }
    if (declaration instanceof Primitive primitive) {
      return inFile(part, primitive).isPresent()
          || part.rules().stream()
              .flatMap(rule -> rule.premises().stream())
              .anyMatch(premise -> premise.relation().equals(primitive));
    }
    return Iterables.contains(
        Iterables.concat(
            part.sorts(),
            part.signature().constructors(),
            part.judgments().keySet(),
            Lists.transform(part.entities(), EntityDeclaration::entity),
            Lists.transform(part.statements(), Statement::theorem)),
        declaration);
  }

  private Optional<Site> inFile(Part part, Object declaration) {
    return composition
        .survey(part.name())
        .flatMap(survey -> survey.index(declaration).map(index -> new Site(survey, index)));
  }

  private Optional<Site> inListing(Part part, Object declaration) {
    return listings
        .computeIfAbsent(part.name(), this::listing)
        .flatMap(
            survey ->
                survey.entries().stream()
                    .flatMap(
                        entry ->
                            entry.parts().isEmpty() ? Stream.of(entry) : entry.parts().stream())
                    .filter(
                        entry ->
                            lists(
                                entry,
                                survey.text().substring(entry.start(), entry.end()),
                                declaration))
                    .findFirst()
                    .map(entry -> new Site(survey, entry.nameStart())));
  }

  /** A listing gives each notation its {@code @name}. */
  private static boolean lists(OutlineEntry entry, String text, Object declaration) {
    if (declaration instanceof Constructor<?> constructor) {
      return entry.kind().equals(OutlineEntry.PRODUCTION) && names(text, constructor.name());
    }
    if (declaration instanceof Relation relation) {
      return entry.kind().equals(relation instanceof Judgment ? "judgment" : "primitive")
          && names(text, relation.name());
    }
    List<String> kinds =
        declaration instanceof Part
            ? List.of("feature")
            : declaration instanceof Sort
                ? List.of("sort")
                : declaration instanceof Rule
                    ? List.of(OutlineEntry.RULE)
                    : declaration instanceof Entity<?> entity
                        ? List.of(entity.kind())
                        : List.of("theorem", "lemma", "conjecture");
    return kinds.contains(entry.kind()) && entry.title().equals(declaration.toString());
  }

  private static boolean names(String text, String name) {
    return Pattern.compile("@name (\\S+ )?\"?" + Pattern.quote(name) + "\"?(\\s|$)")
        .matcher(text)
        .find();
  }

  private Optional<FileIndex> listing(String name) {
    return composition.language().or(this::ofScope).flatMap(language -> listing(language, name));
  }

  private static Optional<FileIndex> listing(Language language, String name) {
    return language.written().stream()
        .filter(part -> part.name().equals(name))
        .findFirst()
        .map(
            part ->
                FileIndex.of(
                    FeatureText.file(
                        name,
                        (HEADING + FileText.of(language, part, fault -> {})).getBytes(UTF_8))));
  }

  /** Composes what a file builds on, where the file itself has errors. */
  private Optional<Language> ofScope() {
    List<String> names = Lists.transform(scope.subList(0, scope.size() - 1), Part::name);
    Basis basis = Basis.of(names);
    StringBuilder header = new StringBuilder("foundation " + basis.name() + "\n");
    basis.optional().stream()
        .map(Fragment::name)
        .filter(names::contains)
        .forEach(name -> header.append("uses " + name + "\n"));
    names.stream()
        .filter(name -> !basis.has(name) && composition.neighbourhood.find(name).isPresent())
        .forEach(name -> header.append("needs " + name + "\n"));
    return composed(header.toString());
  }

  private Optional<Language> composed(String header) {
    try {
      return Optional.of(
          Language.compose(
              List.of(FeatureFile.of("scope", ("feature (scope)\n" + header).getBytes(UTF_8))),
              composition.neighbourhood));
    } catch (CompositionException reportedAlready) {
      return Optional.empty();
    }
  }

  /** Quotes a declaration, and says whose it is. */
  List<Note.Block> describe(Object declaration) {
    return Stream.concat(
            site(declaration)
                .flatMap(Site::quote)
                .map(text -> new Note.Block("mdtf", text))
                .stream(),
            owner(declaration)
                .filter(unused -> !(declaration instanceof Part))
                .map(
                    part ->
                        Note.Block.plain(
                            (declaration instanceof Constructor<?> constructor
                                    ? "a form of " + constructor.sort() + ", "
                                    : "")
                                + "declared by "
                                + part))
                .stream())
        .toList();
  }
}
