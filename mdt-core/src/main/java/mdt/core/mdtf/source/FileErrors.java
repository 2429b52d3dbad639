package mdt.core.mdtf.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mdt.core.support.Interruption;

/** Collects the errors of one file, so that a single run reports them all. */
public final class FileErrors {
  public static final int MOST = 200;

  private final List<FileError> found = new ArrayList<>();

  public void add(FileError error) {
    if (!error.isConsequence() && found.size() <= MOST) {
      boolean last = found.size() == MOST;
      FileSpan where = error.where();
      found.add(
          last ? where.error("there are more than %s errors; the rest are left out", MOST) : error);
      error.others().forEach(this::add);
    }
  }

  /**
   * Runs a job, and returns its result. If it throws a {@link FileError}, that is recorded instead.
   * If the API refuses an argument, that is recorded as an error at {@code where}.
   */
  public <T> Optional<T> get(FileSpan where, Supplier<T> job) {
    Interruption.check();
    try {
      return found.size() > MOST ? Optional.empty() : Optional.of(job.get());
    } catch (FileError error) {
      add(error);
    } catch (IllegalArgumentException refused) {
      add(where.error(String.valueOf(refused.getMessage())));
    }
    return Optional.empty();
  }

  /** Like {@link #get}, and tells whether the job succeeded. */
  public boolean run(FileSpan where, Runnable job) {
    return get(
            where,
            () -> {
              job.run();
              return true;
            })
        .isPresent();
  }

  /** Does a job on each span, as {@link #run} does. */
  public void runEach(Iterable<FileSpan> spans, Consumer<FileSpan> job) {
    spans.forEach(span -> run(span, () -> job.accept(span)));
  }

  public List<FileError> all() {
    return List.copyOf(found);
  }
}
