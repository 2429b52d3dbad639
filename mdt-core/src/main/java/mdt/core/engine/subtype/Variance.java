package mdt.core.engine.subtype;

/** How an argument of a type constructor may change from a type to its supertypes. */
enum Variance {
  COVARIANT,
  CONTRAVARIANT,
  INVARIANT,

  /** It is a list of labelled types, which may rise, be reordered and be dropped. */
  RECORD,

  /** It is a list of labelled types, which may rise, be reordered and be added to. */
  VARIANT,

  /** The constructor's rules have no shape that tells. */
  UNKNOWN
}
