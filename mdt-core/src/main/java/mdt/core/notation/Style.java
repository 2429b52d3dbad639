package mdt.core.notation;

/** How much of a term is written. */
public enum Style {
  /** The whole term, so that the text parses back. */
  EXACT,
  /** With short forms such as {@code <fun>}, as for a program's result. */
  RESULT,
  /** Without the far end of a long list or a deep term, so that any term is quick to print. */
  BRIEF
}
