package mdt.core.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mdt.core.print.Printer;

/**
 * One thing that a step changed or emitted, printed.
 *
 * @param key where a finite map changed; otherwise empty
 */
public record Effect(String entity, boolean emitted, String key, String value) {
  /** Prints what a step changed, and then what it emitted. */
  public static List<Effect> of(Effects effects, Printer printer) {
    List<Effect> all = new ArrayList<>();
    effects
        .after()
        .forEach(
            (entity, after) ->
                printer
                    .changes(Objects.requireNonNull(effects.before().get(entity)), after)
                    .forEach(
                        (key, value) ->
                            all.add(new Effect(entity.name(), /* emitted= */ false, key, value))));
    effects
        .emitted()
        .forEach(
            one ->
                all.add(
                    new Effect(
                        one.entity().name(), /* emitted= */ true, "", printer.brief(one.value()))));
    return all;
  }

  /** Returns {@code printed 1}, {@code cell = 1} or {@code store(0) = 1}. */
  @Override
  public String toString() {
    return entity + (key.isEmpty() ? "" : "(" + key + ")") + (emitted ? " " : " = ") + value;
  }
}
