package mdt.core.notation;

/** How much of a term is written. */
public enum Style {
  /** It parses back. */
  EXACT,
  /** It has the short forms of a program's result. */
  RESULT,
  /** It leaves out the far end of what is long or deep, and so takes little time for any term. */
  BRIEF
}
