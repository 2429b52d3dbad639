package mdt.core.mdtf.read;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.internal.Basis;
import mdt.api.rule.Rule;
import mdt.api.source.FeatureText;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.notation.Spelling;
import mdt.core.text.Suggestions;
import org.jspecify.annotations.Nullable;

/** The letters that range over each sort in one feature. */
public final class MetavariableTable {
  private static final List<Sort<?>> LITERAL_SORTS =
      List.of(Sort.NAME, Sort.LABEL, Sort.INTEGER, Sort.TEXT, Sort.TRUTH);
  private static final Map<String, String> SPELLED_OUT =
      Map.of("Gamma", "Γ", "Delta", "Δ", "rho", "ρ");
  private static final CharMatcher DECORATION =
      CharMatcher.inRange('0', '9').or(CharMatcher.anyOf("'_"));

  private final Map<String, Sort<?>> sorts = new LinkedHashMap<>();
  private final Map<String, Sort<?>> own = new HashMap<>();

  /**
   * Starts with the letters of a foundation, and then those that the files of some parts declare.
   */
  public MetavariableTable(Basis basis, List<Part> parts) {
    basis.letters().entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getKey().name()))
        .forEach(entry -> entry.getValue().forEach(letter -> sorts.put(letter, entry.getKey())));

    for (Part part : parts) {
      Basis.lettersOf(part.name()).forEach(letter -> sorts.put(letter.name(), letter.sort()));
      // What another file does with a standard letter stays in that file.
      declaredBy(part).forEach(sorts::putIfAbsent);
    }
  }

  /** Adds the letters that a part's rules have, as far as they are free. Java declares none. */
  public void adopt(Part part) {
    for (Rule rule : part.rules()) {
      for (Var<?> variable : rule.variables()) {
        if (isLetter(stem(variable.name()))) {
          sorts.putIfAbsent(stem(variable.name()), variable.sort());
        }
      }
    }
  }

  /** Returns the letters that a part's own texts declare. */
  public static Map<String, Sort<?>> declaredBy(Part part) {
    Map<String, Sort<?>> declared = new LinkedHashMap<>();
    for (FeatureText text : part.texts()) {
      for (Declaration line : FileOutline.of(text).all(Keyword.SORT, Keyword.LETTERS)) {
        List<FileSpan> words = Sorts.words(line);
        words.stream()
            .skip(1)
            .forEach(word -> declared.put(Spelling.plain(word.text()), sort(words.get(0).text())));
      }
    }
    return declared;
  }

  static Sort<?> sort(String name) {
    return LITERAL_SORTS.stream()
        .filter(sort -> sort.name().equals(name))
        .findFirst()
        .orElseGet(() -> Sort.named(name));
  }

  static List<String> literalSorts() {
    return LITERAL_SORTS.stream().map(Sort::name).toList();
  }

  /** Returns a name without its digits and primes. */
  public static String stem(String name) {
    return DECORATION.trimTrailingFrom(name);
  }

  /** Tells whether a word could be declared as a letter. */
  public static boolean isLetter(String word) {
    return !word.isEmpty()
        && Character.isLetter(word.codePointAt(0))
        && word.codePoints().allMatch(Spelling::continuesWord)
        && stem(word).equals(word);
  }

  /** Adds a letter, which takes the place of any that came from elsewhere. */
  public void declare(String letter, Sort<?> sort) {
    if (!isLetter(letter)) {
      throw new IllegalArgumentException(
          "'"
              + letter
              + "' cannot be a letter: a letter is a word, with no digit or prime at its end");
    }
    String usual = SPELLED_OUT.getOrDefault(letter, letter);
    Sort<?> earlier = own.putIfAbsent(usual, sort);
    if (earlier != null && !earlier.equals(sort)) {
      throw new IllegalArgumentException("'" + letter + "' already ranges over " + earlier);
    }
    sorts.put(usual, sort);
  }

  /** Returns the metavariable that a word stands for, if any. */
  public @Nullable Var<?> variable(String word) {
    String plain = Spelling.plain(word);
    String stem = stem(plain);
    String usual = SPELLED_OUT.getOrDefault(stem, stem);
    Sort<?> sort = sorts.get(usual);
    return sort == null || plain.endsWith("_")
        ? null
        : sort.variable(usual + plain.substring(stem.length()).replace("_", ""));
  }

  /** Returns each letter with its sort. */
  Map<String, Sort<?>> all() {
    return Collections.unmodifiableMap(sorts);
  }

  /** Returns the letters of a sort. */
  public List<String> of(Sort<?> sort) {
    return sorts.keySet().stream().filter(letter -> sort.equals(sorts.get(letter))).toList();
  }

  /** Returns a metavariable whose name is not yet taken, and takes it. */
  Var<?> fresh(Sort<?> sort, Set<String> taken) {
    return fresh(sort.variable(Iterables.getFirst(of(sort), "t")), taken);
  }

  /** Returns this metavariable, or one like it whose name is not yet taken, and takes it. */
  public static Var<?> fresh(Var<?> wish, Set<String> taken) {
    String name = wish.name();
    for (int i = Math.max(1, taken.size() - 20); !taken.add(name); i++) {
      name = stem(wish.name()) + i;
    }
    return wish.sort().variable(name);
  }

  Var<?> require(FileSpan word) {
    Var<?> variable = variable(word.text());
    if (variable == null) {
      throw word.mistake(undeclared(word.text(), List.of()));
    }
    return variable;
  }

  /** Words the complaint about a word, offering the nearest letter or keyword. */
  String undeclared(String word, Collection<String> keywords) {
    String stem = stem(word);
    List<String> known = new ArrayList<>(keywords);
    sorts.keySet().forEach(letter -> known.add(letter + word.substring(stem.length())));
    SPELLED_OUT.forEach(
        (spelled, letter) -> {
          if (sorts.containsKey(letter)) {
            known.add(spelled + word.substring(stem.length()));
          }
        });
    String complaint =
        "'"
            + Ascii.truncate(word, 40, "…")
            + "' is no declared letter"
            + (keywords.isEmpty() ? "" : " or keyword");
    Optional<String> near =
        Suggestions.nearest(word, known)
            .filter(one -> stem.length() > 1 || one.equalsIgnoreCase(word));
    return complaint
        + near.map(one -> "; did you mean '" + one + "'?")
            .orElse(
                "; declare it with `letters SORT "
                    + Ascii.truncate(stem, 40, "…")
                    + "`, or use one of "
                    + String.join(" ", Iterables.limit(sorts.keySet(), 40)));
  }
}
