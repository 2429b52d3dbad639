package mdt.api.rule;

/** What an {@link Atom} says about its terms: a judgment, a primitive or a comparison. */
public sealed interface Relation permits Judgment, Primitive, Comparison {
  /** Returns the relation's name. */
  String name();

  /** Tells whether a position is an input, whose term must be known before the relation is run. */
  boolean isInput(int position);
}
