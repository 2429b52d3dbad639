package mdt.core.mdtf.read;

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

  static @Nullable Keyword starting(FileSpan line) {
    for (Keyword keyword : values()) {
      if (line.startsWithWord(keyword.word)) {
        return keyword;
      }
    }
    return null;
  }

  /** Returns the annotations that its declarations take. */
  List<String> annotations() {
    return switch (this) {
      case SORT -> List.of(Sorts.KEYS, Sorts.MAP);
      case SYNTAX -> Productions.ANNOTATIONS;
      case JUDGMENT -> List.of("@out", "@name", "@arguments", "@like");
      case PRIMITIVE -> List.of("@name", "@arguments");
      case THREADED, EMITTED, INHERITED -> Entities.ANNOTATIONS;
      case THEOREM -> List.of("@waivable");
      case LEMMA -> List.of("@serves");
      case EXAMPLE -> List.of("@with");
      default -> List.of();
    };
  }

  /** Returns the format's own words within its declarations. */
  List<String> innerWords() {
    return switch (this) {
      case THEOREM, LEMMA, CONJECTURE, EXTEND, PROOF ->
          Stream.concat(
                  Stream.of(
                      "on",
                      "given",
                      "then",
                      "by",
                      "otherwise",
                      "and",
                      "or",
                      "exists",
                      "false",
                      Conditions.WHERE),
                  Scripts.STEPS.stream())
              .toList();
      case PRIMITIVE, INVARIANT -> List.of(Conditions.WHERE);
      case PROGRAMS, DECLARATIONS -> Notions.LINES;
      case EXAMPLE -> List.of("gives", "emits", "aborts", "is ill-typed");
      default -> List.of();
    };
  }

  static List<String> words() {
    return Stream.of(values()).map(keyword -> keyword.word).toList();
  }
}
