package mdt.app.process;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Notices changes to some files by looking at them by name. Unlike the system's notifications, that
 * works for a file that is replaced by renaming, behind a link, or on a shared drive.
 */
public final class Changes {
  private static final int POLL_MILLISECONDS = 20;
  private static final int LONGEST_POLL_MILLISECONDS = 250;
  private static final int IDLE_SHARE = 10;
  private static final int SETTLE_MILLISECONDS = 5;

  // An editor may remove or empty a file before it writes the new one.
  private static final int GRACE_MILLISECONDS = 300;

  // Two saves can have one date and size, so a small file is known by its bytes too.
  private static final int LARGEST_READ = 1 << 16;

  private static final List<Object> ABSENT = List.of();

  private final Supplier<List<Path>> files;
  private Map<Path, List<Object>> seen = Map.of();

  public Changes(Supplier<List<Path>> files) {
    this.files = files;
  }

  /** Takes the files as they are now for seen, and tells whether they had changed. */
  public boolean catchUp() {
    Map<Path, List<Object>> before = seen;
    seen = look();
    return !seen.equals(before);
  }

  /** Waits until one of these has changed, and its files have come to rest. */
  public static void await(Changes... all) throws InterruptedException {
    while (true) {
      long start = System.nanoTime();
      for (Changes one : all) {
        if (one.hasSettledOnAChange()) {
          return;
        }
      }
      // However many files there are, looking takes a small share of the time.
      Thread.sleep(
          Ints.constrainToRange(
              (int) TimeUnit.NANOSECONDS.toMillis(IDLE_SHARE * (System.nanoTime() - start)),
              POLL_MILLISECONDS,
              LONGEST_POLL_MILLISECONDS));
    }
  }

  private boolean hasSettledOnAChange() throws InterruptedException {
    Map<Path, List<Object>> now = look();
    for (int waited = 0; !now.equals(seen); waited += SETTLE_MILLISECONDS) {
      Thread.sleep(SETTLE_MILLISECONDS);
      Map<Path, List<Object>> later = look();
      boolean lost =
          later.entrySet().stream()
              .anyMatch(
                  file ->
                      file.getValue().equals(ABSENT) && !ABSENT.equals(seen.get(file.getKey())));
      if (later.equals(now) && (!lost || waited >= GRACE_MILLISECONDS)) {
        return true;
      }
      now = later;
    }
    return false;
  }

  private Map<Path, List<Object>> look() {
    Map<Path, List<Object>> states = new HashMap<>();
    files.get().forEach(file -> states.put(file, state(file)));
    return states;
  }

  private static List<Object> state(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        try (Stream<Path> inside = Files.walk(file)) {
          return inside
              .filter(Files::isRegularFile)
              .sorted()
              .<Object>map(one -> List.of(one, one.toFile().lastModified(), one.toFile().length()))
              .toList();
        }
      }
      boolean small =
          attributes.isRegularFile()
              && attributes.size() <= LARGEST_READ
              && !file.toString().endsWith(".jar");
      return attributes.size() == 0
          ? ABSENT
          : List.of(
              attributes.lastModifiedTime(),
              attributes.size(),
              small ? Arrays.hashCode(Files.readAllBytes(file)) : 0);
    } catch (IOException | UncheckedIOException absent) {
      return ABSENT;
    }
  }
}
