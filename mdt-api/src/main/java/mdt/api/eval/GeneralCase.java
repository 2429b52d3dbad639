package mdt.api.eval;

/**
 * A case that compiles every construct, in place of the algebra's own cases. mdt uses one to derive
 * an evaluator from the rules. Features do not need it.
 */
public interface GeneralCase {
  /** Compiles an expression or a declaration. */
  Code code(Construct at);

  /** Compiles a pattern. */
  Matcher matcher(Construct at);
}
