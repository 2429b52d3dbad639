package mdt.api.eval;

/**
 * Is asked about every construct, in place of the algebra's own cases. It is for tools that derive
 * cases; a feature needs none.
 */
public interface GeneralCase {
  /** Compiles an expression or a declaration. */
  Code code(Construct at);

  /** Compiles a pattern. */
  Matcher matcher(Construct at);
}
