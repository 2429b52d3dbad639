package mdt.core.mdtf.outline;

import com.google.common.base.Ascii;
import java.util.List;

/** The kind of an entry of a feature file: the {@link Keyword} that starts it, if any does. */
public sealed interface EntryKind permits Keyword, EntryKind.Unmarked {
  String word();

  /** Returns the annotations that such an entry takes. */
  List<String> annotations();

  /** Returns the keywords that may occur within such an entry. */
  List<String> innerWords();

  /** The entries that no keyword starts. */
  enum Unmarked implements EntryKind {
    RULE,
    PRODUCTION;

    @Override
    public String word() {
      return Ascii.toLowerCase(name());
    }

    @Override
    public List<String> annotations() {
      return this == RULE ? List.of("@as") : Keyword.SYNTAX.annotations();
    }

    @Override
    public List<String> innerWords() {
      return this == RULE ? List.of(Keyword.WHERE) : List.of();
    }
  }
}
