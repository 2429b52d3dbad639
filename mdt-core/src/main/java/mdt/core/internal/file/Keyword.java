package mdt.core.internal.file;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that start declarations. */
enum Keyword {
  FEATURE,
  FOUNDATION,
  USES,
  NEEDS,
  SORT,
  LETTERS,
  SYNTAX,
  ALIAS,
  JUDGMENT,
  PRIMITIVE,
  THREADED,
  EMITTED,
  INHERITED,
  INVARIANT,
  THEOREM,
  LEMMA,
  CONJECTURE,
  EXTEND,
  PROOF,
  WAIVE,
  NONDETERMINISTIC,
  PROGRAMS,
  DECLARATIONS,
  EXAMPLE;

  final String word = Ascii.toLowerCase(name());

  static @Nullable Keyword starting(Stretch line) {
    for (Keyword keyword : values()) {
      if (line.startsWithWord(keyword.word)) {
        return keyword;
      }
    }
    return null;
  }

  static List<String> words() {
    return Stream.of(values()).map(keyword -> keyword.word).toList();
  }
}
