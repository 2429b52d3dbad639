package mdt.core.engine.subtype;

/** How an argument of a type constructor may change from a type to its supertypes. */
enum Variance {
  COVARIANT,
  CONTRAVARIANT,
  INVARIANT,

  /**
   * The argument is a list of labelled types. A supertype may drop or reorder them, and they are
   * covariant.
   */
  RECORD,

  /**
   * The argument is a list of labelled types. A supertype may add to or reorder them, and they are
   * covariant.
   */
  VARIANT,

  /** The constructor's rules have no shape that is recognised. */
  UNKNOWN
}
