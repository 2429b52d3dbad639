package mdt.core.mdtf.read;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import mdt.api.define.FiniteMap;
import mdt.api.define.Keys;
import mdt.api.define.Part;
import mdt.api.syntax.Sort;
import mdt.core.mdtf.outline.Annotations;
import mdt.core.mdtf.outline.Declaration;
import mdt.core.mdtf.outline.FileOutline;
import mdt.core.mdtf.outline.Keyword;
import mdt.core.mdtf.scope.MetavariableTable;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.Spelling;
import mdt.core.text.Suggestions;

/** Reads {@code sort} and {@code letters}, and knows the sorts in scope. */
final class SortReader {
  private static final String KEYS = "@keys";
  private static final String MAP = "@map";

  private final FeatureReader reader;
  private final Set<String> known = new TreeSet<>(MetavariableTable.literalSorts());
  private final Map<Sort<?>, Keys<?>> keys = new HashMap<>();
  private final Map<Sort<?>, FiniteMap<?, ?, ?>> maps = new HashMap<>();

  SortReader(FeatureReader reader, List<Part> inScope) {
    this.reader = reader;
    for (Part part : inScope) {
      part.sorts().forEach(sort -> known.add(sort.name()));
      part.keys().forEach(one -> keys.put(one.sort(), one));
      part.maps().forEach(one -> maps.put(one.sort(), one));
    }
  }

  Sort<?> named(FileSpan word) {
    String name = word.name("the name of a sort");
    if (!known.contains(name)) {
      throw word.error(Suggestions.unknown("sort", name, known));
    }
    reader.references.names().put(word, MetavariableTable.sort(name));
    return MetavariableTable.sort(name);
  }

  Set<String> names() {
    return known;
  }

  Optional<FiniteMap<?, ?, ?>> map(Sort<?> sort) {
    return Optional.ofNullable(maps.get(sort));
  }

  /** Tells whether a sort's terms are fixed, so that it takes no production. */
  boolean isClosed(Sort<?> sort) {
    return keys.containsKey(sort) || maps.containsKey(sort);
  }

  void read(FileOutline outline) {
    List<Runnable> later = new ArrayList<>();
    for (Declaration one :
        Iterables.concat(outline.all(Keyword.SORT), outline.all(Keyword.LETTERS))) {
      reader.errors.run(one.start(), () -> read(one, later));
    }
    later.forEach(Runnable::run);
  }

  private void read(Declaration one, List<Runnable> later) {
    boolean introduces = one.keyword() == Keyword.SORT;
    Annotations annotations =
        new Annotations(one.body(), one.keyword().annotations(), reader.errors);
    List<FileSpan> words = one.words();
    FileSpan name = words.isEmpty() ? one.head() : words.get(0);
    if (words.size() < 2) {
      throw name.error(
          "expected a sort and its letters, as in `" + one.keyword().word() + " Row R Q`");
    }
    Sort<?> sort = MetavariableTable.sort(name.text());
    if (!introduces && !known.contains(sort.name())) {
      words.forEach(reader::excuse);
      throw name.error(Suggestions.unknown("sort", sort.name(), known));
    }
    words.stream()
        .skip(1)
        .forEach(
            word ->
                reader.errors.run(
                    word, () -> reader.metavariables.declare(Spelling.plain(word.text()), sort)));
    if (introduces && !known.add(sort.name())) {
      throw name.error(
          "there is already a sort " + sort + "; to give it more letters, write `letters`");
    }
    if (introduces) {
      introduce(sort, name, annotations, later);
    }
  }

  /** A map waits until the sorts of its keys and values are known. */
  private void introduce(
      Sort<?> sort, FileSpan name, Annotations annotations, List<Runnable> later) {
    Runnable plain = () -> reader.builder.add(name, feature -> feature.sorts(sort));
    String kind =
        reader
            .errors
            .get(
                name,
                () ->
                    annotations
                        .oneOf(List.of(KEYS, MAP))
                        .filter(word -> word.equals(MAP) || annotations.has(KEYS)))
            .flatMap(Function.identity())
            .orElse("");
    if (kind.equals(KEYS)) {
      Keys<?> introduced = Keys.of(sort);
      keys.put(sort, introduced);
      reader.builder.add(name, feature -> feature.keys(introduced));
    } else if (kind.equals(MAP)) {
      later.add(
          () -> {
            if (!reader.errors.run(
                name, () -> map(sort, name, annotations.get(MAP).orElseThrow()))) {
              plain.run();
            }
          });
    } else {
      plain.run();
    }
  }

  private void map(Sort<?> sort, FileSpan name, FileSpan sorts) {
    List<FileSpan> words = sorts.words();
    if (words.size() != 2) {
      throw sorts.error(
          "expected the sorts of the keys and of the values, as in `" + MAP + " Loc Exp`");
    }
    Keys<?> from = keys.get(named(words.get(0)));
    if (from == null) {
      throw words.get(0).error("a map's keys are of a sort that is declared with " + KEYS);
    }
    FiniteMap<?, ?, ?> map = FiniteMap.of(sort, from, named(words.get(1)));
    maps.put(sort, map);
    reader.builder.add(name, feature -> feature.map(map));
  }
}
