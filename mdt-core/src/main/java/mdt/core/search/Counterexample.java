package mdt.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mdt.core.compose.Language;

/**
 * A shrunk instance that refutes a property, in the language's own notation.
 *
 * @param program the instance as a whole program, if it is one
 * @param given the property's hypotheses, all of which hold
 * @param fault what goes wrong
 */
public record Counterexample(Optional<Program> program, List<String> given, String fault) {
  /** A program's text, with its type and first step if they were found. */
  public record Program(String text, Optional<String> type, Optional<Step> step) {}

  /** A step's result, the rules that derive the step from the root down, and the type after. */
  public record Step(String next, List<String> rules, Optional<String> type) {}

  /** Returns the {@link #lines()}, and how to replay the step if it is not the program's first. */
  public List<String> lines(Language language) {
    List<String> lines = lines();
    program
        .flatMap(shown -> shown.step().flatMap(step -> Replay.line(language, shown.text(), step)))
        .ifPresent(lines::add);
    return lines;
  }

  /** Returns a labelled line for each fact. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (program.isPresent()) {
      lines.add("program     " + program.get().text());
      lines.add("type        " + program.get().type().orElse("none"));
      Step step = program.get().step().orElse(null);
      if (step != null) {
        lines.add("steps to    " + step.next());
        lines.add("by          " + String.join(", ", step.rules()));
        lines.add("type after  " + step.type().orElse("none"));
      }
    } else {
      given.forEach(hypothesis -> lines.add("given       " + hypothesis));
    }
    lines.add("but         " + fault);
    return lines;
  }
}
