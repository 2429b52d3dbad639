package mdt.api.syntax;

import org.jspecify.annotations.Nullable;

/** The name of a program's variable: a value of {@link Sort#NAME}. */
public record Name(String text) {
  /** Interns the text, since names are compared far more often than made. */
  public Name {
    text = text.intern();
  }

  // Written out because a record's own methods cost start-up time when first linked.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Name name && text.equals(name.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
