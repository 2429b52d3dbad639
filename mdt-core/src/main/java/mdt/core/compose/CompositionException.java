package mdt.core.compose;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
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

  /** Returns every problem found. */
  public List<Problem> problems() {
    return List.copyOf(problems.keySet());
  }

  /** Returns where the declarations that make a problem were written, as far as that is known. */
  public List<Place> places(Problem problem) {
    return problems.getOrDefault(problem, List.of());
  }

  /** Returns a problem's message, and on a second line its places if it has any. */
  public String describe(Problem problem) {
    List<String> places = places(problem).stream().map(Place::toString).distinct().toList();
    return problem.message() + (places.isEmpty() ? "" : "\n  at " + String.join(" and ", places));
  }
}
