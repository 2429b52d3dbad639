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

/**
 * The arguments of {@code trace --rule}: the rules to step by where there is a choice. It also
 * tracks which of them no step has used.
 */
public final class PreferredRules {
  private final List<List<Rule>> preferred;
  private final List<List<Rule>> unused;

  /**
   * Reads lists such as {@code E-App2,E-AppAbs} or, as a trace prints them, {@code E-App2 >
   * E-AppAbs}.
   */
  public PreferredRules(Language language, List<String> lists) {
    preferred = lists.stream().map(list -> rules(language, list)).toList();
    unused = new ArrayList<>(preferred);
  }

  private static List<Rule> rules(Language language, String list) {
    // A rule's own name may hold a comma.
    List<String> names =
        language.rule(list).isPresent()
            ? List.of(list)
            : Splitter.onPattern(",| > ").trimResults().splitToList(list);
    return names.stream().map(name -> Refusal.unlessItHasRule(language, name)).toList();
  }

  /** Returns an interpreter that takes a step by these rules whenever it has the choice. */
  public Interpreter applyTo(Interpreter interpreter) {
    return preferred.isEmpty() ? interpreter : interpreter.preferring(new Preference(preferred));
  }

  /** Records a step that was taken. Its derivation is built only while some list is unused. */
  public void took(Supplier<Derivation> step) {
    unused.removeIf(rules -> Preference.grants(step.get(), rules));
  }

  public void reportUnused(PrintWriter err) {
    unused.forEach(
        rules -> err.println("mdt: note: no step was taken by " + Joiner.on(", ").join(rules)));
  }
}
