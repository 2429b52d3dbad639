package mdt.core.search.property;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.api.eval.Emission;
import mdt.api.rule.Entity;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Effect;
import mdt.core.derive.Effects;
import mdt.core.print.Printer;

/**
 * How far a run has got.
 *
 * @param state the threaded entities
 * @param emitted all that it has emitted so far
 */
public record Configuration(
    Term<?> program, Map<Entity<?>, Term<?>> state, List<Emission> emitted) {
  /** Returns the moment after a step with these effects. */
  Configuration then(Term<?> next, Effects effects) {
    return new Configuration(
        next,
        effects.after(),
        effects.emitted().isEmpty()
            ? emitted
            : ImmutableList.copyOf(Iterables.concat(emitted, effects.emitted())));
  }

  /** Returns what has ended it, if anything has. */
  Optional<Emission> abort(Language language) {
    return emitted.stream().filter(one -> language.aborts(one.entity())).findFirst();
  }

  /** Prints the program, and what tells this moment from an earlier one besides. */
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
