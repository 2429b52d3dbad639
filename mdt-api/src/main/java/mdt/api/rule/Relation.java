package mdt.api.rule;

/** What an {@link Atom} states of its terms. */
public sealed interface Relation permits Judgment, Primitive, Comparison {
  /** Returns the relation's name. */
  String name();

  /** Tells whether a position must be known before the relation is consulted. */
  boolean isInput(int position);
}
