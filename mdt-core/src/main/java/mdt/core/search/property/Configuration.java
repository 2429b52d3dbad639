package mdt.core.search.property;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import mdt.api.eval.Emission;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.derive.Effect;
import mdt.core.derive.Effects;
import mdt.core.print.Printer;

/**
 * A program part way through its run.
 *
 * @param state the threaded entities
 * @param emitted all that the run has emitted so far
 */
public record Configuration(
    Term<?> program, Map<Entity<?>, Term<?>> state, List<Emission> emitted) {
  /** Returns the configuration after a step with these effects. */
  Configuration then(Term<?> next, Effects effects) {
    return new Configuration(
        next,
        effects.after(),
        effects.emitted().isEmpty()
            ? emitted
            : ImmutableList.copyOf(Iterables.concat(emitted, effects.emitted())));
  }

  /** Prints the program, with the effects since an earlier configuration. */
  String since(Configuration earlier, Printer printer) {
    List<Effect> effects =
        Effect.of(
            new Effects(
                earlier.state, state, emitted.subList(earlier.emitted.size(), emitted.size())),
            printer);
    return printer.brief(program)
        + (effects.isEmpty() ? "" : " with " + Joiner.on("; ").join(effects));
  }
}
