package mdt.app.options;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import mdt.api.rule.Derivation;
import mdt.api.rule.Rule;
import mdt.app.report.Refusal;
import mdt.core.compose.Language;
import mdt.core.derive.Preference;
import mdt.core.run.Interpreter;

/** The rules that a trace is to prefer, and which of them it has not yet had the chance to use. */
public final class Wishes {
  private final List<List<Rule>> all;
  private final List<List<Rule>> unmet;

  /** Reads lists of names, as a counterexample or a trace shows them. */
  public Wishes(Language language, List<String> lists) {
    all = lists.stream().map(list -> rules(language, list)).toList();
    unmet = new ArrayList<>(all);
  }

  private static List<Rule> rules(Language language, String list) {
    return language
        .rule(list)
        .map(List::of)
        .orElseGet(
            () ->
                Splitter.onPattern(",| > ")
                    .trimResults()
                    .splitToStream(list)
                    .map(name -> Refusal.unlessItHasRule(language, name))
                    .toList());
  }

  public Interpreter of(Interpreter interpreter) {
    return all.isEmpty() ? interpreter : interpreter.preferring(new Preference(all));
  }

  /** Takes note of a step that was taken. */
  public void note(Supplier<Derivation> step) {
    unmet.removeIf(wish -> Preference.grants(step.get(), wish));
  }

  public void reportUnmet(PrintWriter err) {
    unmet.forEach(
        wish -> err.println("mdt: note: no step was taken by " + Joiner.on(", ").join(wish)));
  }
}
