package mdt.core.compose;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import mdt.api.source.Place;
import org.jspecify.annotations.Nullable;

/** The features do not make a language. The message has a line for each problem. */
public final class CompositionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Map<Problem, List<Place>> problems;

  /**
   * One reason why composition failed.
   *
   * @param parties the names of the features and fragments concerned
   */
  public record Problem(ImmutableList<String> parties, String message) {}

  CompositionException(Map<Problem, List<Place>> problems, @Nullable Throwable cause) {
    super(
        problems.keySet().stream().map(Problem::message).collect(Collectors.joining("\n")), cause);
    this.problems = ImmutableMap.copyOf(problems);
  }

  /** Returns every problem found. Those of a feature file are in the order of their lines. */
  public List<Problem> problems() {
    Function<Problem, Optional<Place>> inText =
        problem -> places(problem).stream().filter(Place::isInText).findFirst();
    return problems.keySet().stream()
        .sorted(
            Comparator.comparing(inText.andThen(place -> place.map(Place::file).orElse("")))
                .thenComparing(
                    inText.andThen(place -> place.map(one -> one.line().orElseThrow()).orElse(0))))
        .toList();
  }

  /** Returns where the declarations that make a problem were written, as far as that is known. */
  public List<Place> places(Problem problem) {
    return problems.getOrDefault(problem, List.of());
  }

  /**
   * Returns a problem's message with its places, each in a feature file with its line and a caret.
   */
  public String describe(Problem problem) {
    List<Place> inTexts = places(problem).stream().filter(Place::isInText).toList();
    List<String> inJava =
        places(problem).stream()
            .filter(place -> !place.isInText())
            .map(Place::toString)
            .distinct()
            .toList();
    String message = problem.message();
    String at = "at " + String.join(" and ", inJava);
    if (inTexts.isEmpty()) {
      return inJava.isEmpty() ? message : message + "\n  " + at;
    }
    String prefix = inTexts.get(0) + ": ";
    List<String> lines = new ArrayList<>();
    lines.add(
        inTexts
            .get(0)
            .show(message.startsWith(prefix) ? message.substring(prefix.length()) : message));
    inTexts.stream().skip(1).forEach(other -> lines.add(other.show("the other is here")));
    if (!inJava.isEmpty()) {
      lines.add("  and " + at);
    }
    return String.join("\n", lines);
  }
}
