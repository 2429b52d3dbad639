package mdt.core.mdtf.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import mdt.core.support.Interruption;

/** Collects the mistakes of one file, so that one run reports them all. */
final class FileErrors {
  static final int MOST = 200;

  private final List<FileError> found = new ArrayList<>();

  void add(FileError mistake) {
    if (!mistake.isConsequence() && found.size() <= MOST) {
      found.add(
          found.size() < MOST
              ? mistake
              : mistake
                  .where()
                  .mistake("there are more than " + MOST + " errors; the rest are left out"));
      mistake.others().forEach(this::add);
    }
  }

  /** Does a job on a piece of the file. What the API refuses is a mistake there too. */
  <T> Optional<T> get(FileSpan where, Supplier<T> job) {
    Interruption.check();
    try {
      return found.size() > MOST ? Optional.empty() : Optional.of(job.get());
    } catch (FileError mistake) {
      add(mistake);
    } catch (IllegalArgumentException refused) {
      add(where.mistake(String.valueOf(refused.getMessage())));
    }
    return Optional.empty();
  }

  /** Returns whether the job went well. */
  boolean run(FileSpan where, Runnable job) {
    return get(
            where,
            () -> {
              job.run();
              return true;
            })
        .isPresent();
  }

  List<FileError> all() {
    return List.copyOf(found);
  }
}
