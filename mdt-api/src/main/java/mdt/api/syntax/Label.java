package mdt.api.syntax;

import org.jspecify.annotations.Nullable;

/** The name of a constant or a type: a value of {@link Sort#LABEL}. */
public record Label(String text) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label label && text.equals(label.text);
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
