package mdt.core.mdtf.read;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.internal.Basis;
import mdt.api.syntax.Node;
import mdt.core.mdtf.outline.FileOutline;
import mdt.core.mdtf.outline.Keyword;
import mdt.core.mdtf.scope.FileScope;
import mdt.core.mdtf.source.FileError;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.AtomParser;
import mdt.core.notation.ParseFailure;
import mdt.core.term.Subterms;
import mdt.core.text.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * What a file builds on: its foundation, the fragments that it uses, and the features that it
 * needs.
 */
final class Imports {
  final Basis basis;
  final List<Part> parts;

  private final ReadContext context;
  private final String own;
  private boolean misnamed;

  /** All that the file could bring into scope, each with the line that would do so. */
  private final Map<Part, String> offers = new LinkedHashMap<>();

  private @Nullable FileScope widest;

  Imports(FileOutline outline, boolean isFile, PartBuilder builder, ReadContext context) {
    this.context = context;
    Part base = builder.part();
    this.own = base.name();
    Map<FileSpan, List<Part>> needed = new LinkedHashMap<>();
    for (FileSpan word : outline.words(Keyword.NEEDS)) {
      misnamed |= !outline.errors().run(word, () -> needed.put(word, need(word)));
    }
    List<Part> inJava = context.include(base.includes());
    boolean settled = !inJava.isEmpty() || !isFile;
    basis =
        settled
            ? basisOf(inJava)
            : outline.basis(
                () -> needed.values().stream().map(Imports::basisOf).toList(), context::basis);
    if (outline.basis().filter(named -> !named.name().equals(basis.name())).isPresent()) {
      outline
          .errors()
          .add(
              outline
                  .all(Keyword.FOUNDATION)
                  .get(0)
                  .head()
                  .error(
                      "the Java class gives this feature the foundation "
                          + basis.name()
                          + "; override Feature.foundation"));
    }
    List<Fragment> fragments = new ArrayList<>(settled ? List.of() : basis.always());
    for (FileSpan word : outline.words(Keyword.USES)) {
      misnamed |= !outline.errors().run(word, () -> fragments.add(fragment(word)));
    }
    builder.add(outline.start(), feature -> feature.include(fragments.toArray(new Fragment[0])));
    Set<Part> all = new LinkedHashSet<>(inJava);
    all.addAll(context.include(fragments));
    needed.forEach(
        (word, brought) -> {
          Basis theirs = basisOf(brought);
          if (!theirs.always().isEmpty() && !theirs.name().equals(basis.name())) {
            outline
                .errors()
                .add(
                    word.error(
                        word.text()
                            + " is on the foundation "
                            + theirs.name()
                            + ", and this file on "
                            + basis.name()));
          }
          all.addAll(brought);
        });
    parts = List.copyOf(all);
    if (basis.has(own) && isFile) {
      outline
          .errors()
          .add(
              outline
                  .start()
                  .error(own + " is the name of a fragment of the foundation; choose another"));
    }
  }

  private static Basis basisOf(List<Part> parts) {
    return Basis.of(parts.stream().map(Part::name).toList());
  }

  private List<Part> need(FileSpan word) {
    requireAvailable(word);
    if (context.isWaiting(word.text())) {
      throw word.error(
          word.is(own)
              ? "a feature cannot need itself"
              : word.text() + " needs " + own + " in turn; move what both need to a third feature");
    }
    return context.load(word.text());
  }

  private void requireAvailable(FileSpan feature) {
    String name = feature.text();
    if (!context.isWaiting(name) && !context.has(name)) {
      boolean fragment =
          Basis.ALL.stream()
              .flatMap(one -> one.optional().stream())
              .anyMatch(one -> one.name().equals(name));
      throw feature.error(
          fragment
              ? name + " is a fragment of the foundation: write `uses " + name + "`"
              : Suggestions.unknown("feature", name, context.available()));
    }
  }

  private Fragment fragment(FileSpan word) {
    String name = word.text();
    return basis.optional().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                word.error(
                    context.has(name)
                        ? name + " is a feature: write `needs " + name + "`"
                        : Suggestions.unknown(
                            "fragment",
                            name,
                            basis.optional().stream().map(Fragment::name).toList())));
  }

  /** Returns the aliases in scope. */
  Map<String, String> aliases() {
    Map<String, String> aliases = new HashMap<>();
    parts.forEach(part -> aliases.putAll(part.aliases()));
    return aliases;
  }

  /** Says what to bring into scope so that a text can be read, if anything would do. */
  Optional<String> remedy(FileSpan text, FeatureReader reader) {
    FileScope wide = widest(reader);
    List<AtomParser.Match> found;
    try {
      AtomParser parser = wide.grammar().parser(text.text());
      found = new ArrayList<>(wide.judgments(parser, syntax -> true));
      found.addAll(parser.parses(wide.equations(), /* byAlias= */ false));
    } catch (ParseFailure there) {
      return Optional.empty();
    }
    Set<String> lines = new TreeSet<>();
    for (AtomParser.Match match : Iterables.limit(found, 1)) {
      Set<Object> used = new HashSet<>(Set.of(match.atom().relation()));
      match.arguments().stream()
          .flatMap(Subterms::of)
          .forEach(term -> used.add(term instanceof Node<?> node ? node.constructor() : term));
      offers.forEach(
          (part, line) -> {
            if (!Collections.disjoint(used, part.signature().constructors())
                || !Collections.disjoint(used, part.judgments().keySet())) {
              lines.add(line);
            }
          });
    }
    if (misnamed && !lines.isEmpty()) {
      throw FileError.consequence(text);
    }
    return lines.isEmpty() ? Optional.empty() : Optional.of("add " + String.join(" and ", lines));
  }

  private FileScope widest(FeatureReader reader) {
    if (widest == null) {
      context.scratch().ifPresent(this::gatherOffers);
      List<Part> all = new ArrayList<>(parts);
      all.add(reader.builder.part());
      all.addAll(offers.keySet());
      widest = new FileScope(all, List.of(), reader.metavariables);
    }
    return widest;
  }

  private void gatherOffers(ReadContext scratch) {
    scratch.include(basis.always());
    scratch.include(basis.optional()).forEach(part -> offers.put(part, "`uses " + part + "`"));
    for (String name : scratch.available()) {
      List<Part> brought = context.isWaiting(name) ? List.of() : scratch.load(name);
      if (!brought.isEmpty() && basisOf(brought).name().equals(basis.name())) {
        offers.put(Iterables.getLast(brought), "`needs " + name + "`");
      }
    }
    offers
        .keySet()
        .removeIf(offer -> parts.stream().anyMatch(part -> part.name().equals(offer.name())));
  }
}
