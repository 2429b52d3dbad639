package mdt.core.mdtf.read;

import com.google.common.primitives.Ints;
import java.util.function.Function;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.mdtf.outline.Keyword;
import mdt.core.mdtf.source.FileSpan;
import org.jspecify.annotations.Nullable;

/** Reads proof scripts. Steps are separated by line ends, {@code ;} or {@code then}. */
record ScriptReader(
    FeatureReader reader, Function<FileSpan, Theorem> theorems, Function<FileSpan, Rule> rules) {
  private static final int MOST_STEPS = 1_000;

  Script read(FileSpan text) {
    AtomReader atoms = new AtomReader(reader, text);
    Script script = null;
    int start = 0;
    for (int at = 0; at < text.length(); at = text.step(at)) {
      FileSpan rest = text.from(at);
      int length =
          rest.startsWith(";") || rest.startsWith("\n")
              ? 1
              : rest.isAtWord("then") ? "then".length() : 0;
      FileSpan next = length == 0 ? rest : rest.from(length).strip();
      // The object language may have `;` and `then` as tokens, so a separator counts only before
      // the name of a step.
      if (at >= start
          && length > 0
          && (Keyword.STEPS.stream().anyMatch(next::startsWithWord)
              || (rest.startsWith(";") && !reader.scope().grammar().knows(";")))) {
        script = then(script, text.part(start, at).strip(), atoms);
        start = next.start() - text.start();
      }
    }
    return then(script, text.from(start), atoms);
  }

  private Script then(@Nullable Script earlier, FileSpan text, AtomReader atoms) {
    if (earlier != null && earlier.steps().size() == MOST_STEPS) {
      throw text.error("a script may have " + MOST_STEPS + " steps");
    }
    Script step = step(text, atoms);
    return earlier == null ? step : earlier.then(step);
  }

  private Script step(FileSpan text, AtomReader atoms) {
    String word = Keyword.STEPS.stream().filter(text::startsWithWord).findFirst().orElse(null);
    if (word == null) {
      throw text.isEmpty()
          ? text.error("expected a script")
          : text.unknown("step of a script", text.firstWord().text(), Keyword.STEPS);
    }
    FileSpan rest = text.from(word.length()).strip();
    FileSpan argument = rest.isGrouped() ? rest.inside() : rest;
    return switch (word) {
      case "auto" -> Script.auto(effort(argument));
      case "using" -> Script.using(argument.words().stream().map(theorems).toArray(Theorem[]::new));
      case "invert" -> Script.invert(AtomReader.spelledOut(atoms.judgment(argument)));
      case "use" -> Script.use(theorems.apply(argument));
      case "apply" -> Script.apply(rules.apply(argument));
      case "have" -> Script.have(FormulaReader.read(argument, reader, atoms));
      case "cases" -> Script.cases(reader.metavariables.require(argument));
      default -> {
        if (!argument.isEmpty()) {
          throw argument.error("expected nothing after hypothesis");
        }
        yield Script.hypothesis();
      }
    };
  }

  private static int effort(FileSpan text) {
    Integer effort = text.isEmpty() ? Integer.valueOf(1) : Ints.tryParse(text.text());
    if (effort == null) {
      throw text.error("expected an effort from 1 to 10, or the next step");
    }
    return effort;
  }
}
