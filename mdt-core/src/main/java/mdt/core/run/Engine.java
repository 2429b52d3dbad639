package mdt.core.run;

/** What runs a program. */
public enum Engine {
  /** The composed evaluation algebra, or the rules where a feature has none. */
  ALGEBRA,
  /** The step rules. */
  RULES
}
