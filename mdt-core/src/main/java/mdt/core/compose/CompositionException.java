package mdt.core.compose;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The features do not make a language. The message has a line for each problem. */
public final class CompositionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ImmutableList<Problem> problems;

  /**
   * One reason why composition failed.
   *
   * @param parties the names of the features and fragments concerned
   */
  public record Problem(ImmutableList<String> parties, String message) {}

  CompositionException(List<Problem> problems, @Nullable Throwable cause) {
    super(problems.stream().map(Problem::message).collect(Collectors.joining("\n")), cause);
    this.problems = ImmutableList.copyOf(problems);
  }

  /** Returns every problem found. */
  public List<Problem> problems() {
    return problems;
  }
}
