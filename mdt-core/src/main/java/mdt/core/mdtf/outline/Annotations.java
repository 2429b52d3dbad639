package mdt.core.mdtf.outline;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mdt.core.mdtf.source.FileErrors;
import mdt.core.mdtf.source.FileSpan;

/** The annotations of a line, such as {@code @left 60 @strict a b}, and the text before them. */
public final class Annotations {
  private final FileSpan body;

  private final ListMultimap<String, FileSpan> byWord = ArrayListMultimap.create();

  /** Reads a text, and reports the annotations that are not among those allowed. */
  public Annotations(FileSpan text, List<String> allowed, FileErrors errors) {
    body = before(text);
    for (FileSpan one : split(text)) {
      String word = word(one);
      if (allowed.contains(word)) {
        byWord.put(word, one.strip());
      } else {
        errors.add(one.unknown("annotation", word, allowed));
      }
    }
  }

  /** Returns what comes before the first annotation. */
  public static FileSpan before(FileSpan text) {
    return text.upTo(Annotations::starts);
  }

  /** Returns each annotation of a text, from its {@code @} up to the next annotation. */
  public static List<FileSpan> split(FileSpan text) {
    List<FileSpan> annotations = new ArrayList<>();
    for (FileSpan rest = text.from(text.find(Annotations::starts)); !rest.isEmpty(); ) {
      int end = 1 + rest.from(1).find(Annotations::starts);
      annotations.add(rest.part(0, end));
      rest = rest.from(end);
    }
    return annotations;
  }

  /** Returns the text that the annotations follow. */
  public FileSpan body() {
    return body;
  }

  public static boolean starts(FileSpan text) {
    return text.length() > 1 && text.charAt(0) == '@' && Character.isLetter(text.charAt(1));
  }

  public static String word(FileSpan annotation) {
    return annotation
        .part(0, 1 + annotation.from(1).find(rest -> !Character.isLetter(rest.charAt(0))))
        .text();
  }

  /** Returns the argument of each use of an annotation. */
  public List<FileSpan> all(String word) {
    return byWord.get(word).stream().map(one -> one.from(word.length()).strip()).toList();
  }

  /** Returns the words in the arguments of all uses of an annotation. */
  public List<FileSpan> words(String word) {
    List<FileSpan> words = new ArrayList<>();
    for (FileSpan argument : all(word)) {
      if (argument.isEmpty()) {
        throw argument.error("expected something after " + word);
      }
      words.addAll(argument.words());
    }
    return words;
  }

  /**
   * Returns which of some annotations is used, if any. Using two of them, or one twice, is an
   * error.
   */
  public Optional<String> oneOf(Collection<String> words) {
    List<FileSpan> uses =
        words.stream()
            .flatMap(word -> byWord.get(word).stream())
            .sorted(Comparator.comparingInt(FileSpan::start))
            .toList();
    if (uses.size() > 1) {
      throw uses.get(1).error(word(uses.get(1)) + " does not go with " + word(uses.get(0)));
    }
    return uses.stream().findFirst().map(Annotations::word);
  }

  public Optional<FileSpan> get(String word) {
    return oneOf(List.of(word)).map(used -> all(word).get(0));
  }

  /** Tells whether an annotation that takes no argument is there. */
  public boolean has(String word) {
    Optional<FileSpan> argument = get(word);
    if (argument.filter(one -> !one.isEmpty()).isPresent()) {
      throw argument.get().error("expected nothing after " + word);
    }
    return argument.isPresent();
  }
}
