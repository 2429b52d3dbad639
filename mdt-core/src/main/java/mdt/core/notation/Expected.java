package mdt.core.notation;

/**
 * Something that the parser would have accepted at some place. It is worded by {@link #toString}.
 */
record Expected(Kind kind, String text) {
  enum Kind {
    TOKEN,
    /** A term of the sort that {@code text} names. */
    TERM,
    LITERAL,
    END
  }

  static Expected token(String token) {
    return new Expected(Kind.TOKEN, token);
  }

  @Override
  public String toString() {
    return kind == Kind.TOKEN
        ? "'" + text + "'"
        : kind == Kind.TERM ? "a term of sort " + text : text;
  }
}
