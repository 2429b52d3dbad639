package mdt.core.engine.step;

import java.util.Optional;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.Machine;
import org.jspecify.annotations.Nullable;

/** A compiler that makes a much-used {@link RuleSelector} faster. It must not change any choice. */
public interface Jit {
  /**
   * Compiled code that does what {@link RuleSelector#interpret} does, and calls it for any case
   * that it does not cover.
   */
  interface Code {
    @Nullable Move choose(Machine machine, Term<?>[] registers, boolean isOpen, boolean[] ruledOut);
  }

  /**
   * Returns code for the rules that the selector has met so far. Given none, the selector goes on
   * as it was.
   */
  Optional<Code> compile(RuleSelector selector);
}
