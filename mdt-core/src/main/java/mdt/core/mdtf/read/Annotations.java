package mdt.core.mdtf.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mdt.core.text.Suggestions;

/** A line's annotations, and the text before them. */
final class Annotations {
  final FileSpan body;

  private final Map<String, List<FileSpan>> byWord = new HashMap<>();

  /** Reads a text, and reports the annotations that are not among those allowed. */
  Annotations(FileSpan text, List<String> allowed, FileErrors mistakes) {
    FileSpan rest = text.from(text.find(Annotations::starts));
    body = text.before(rest);
    while (!rest.isEmpty()) {
      FileSpan one = rest.part(0, 1 + rest.from(1).find(Annotations::starts));
      String word = word(one);
      if (allowed.contains(word)) {
        byWord.computeIfAbsent(word, unused -> new ArrayList<>()).add(one.strip());
      } else {
        mistakes.add(one.mistake(Suggestions.unknown("annotation", word, allowed)));
      }
      rest = rest.from(one.length());
    }
  }

  static boolean starts(FileSpan text) {
    return text.length() > 1 && text.charAt(0) == '@' && Character.isLetter(text.charAt(1));
  }

  static String word(FileSpan annotation) {
    return annotation
        .part(0, 1 + annotation.from(1).find(rest -> !Character.isLetter(rest.charAt(0))))
        .text();
  }

  /** Returns what follows the word, at each of its uses. */
  List<FileSpan> all(String word) {
    return byWord.getOrDefault(word, List.of()).stream()
        .map(one -> one.from(word.length()).strip())
        .toList();
  }

  /** Returns the words that follow it, at all its uses. */
  List<FileSpan> words(String word) {
    List<FileSpan> words = new ArrayList<>();
    for (FileSpan argument : all(word)) {
      if (argument.isEmpty()) {
        throw argument.mistake("expected something after " + word);
      }
      words.addAll(argument.words());
    }
    return words;
  }

  /** Returns the one of these words that is used, if any. */
  Optional<String> oneOf(Collection<String> words) {
    List<FileSpan> uses =
        words.stream()
            .flatMap(word -> byWord.getOrDefault(word, List.of()).stream())
            .sorted(Comparator.comparingInt(FileSpan::start))
            .toList();
    if (uses.size() > 1) {
      throw uses.get(1).mistake(word(uses.get(1)) + " does not go with " + word(uses.get(0)));
    }
    return uses.stream().findFirst().map(Annotations::word);
  }

  Optional<FileSpan> get(String word) {
    return oneOf(List.of(word)).map(used -> all(word).get(0));
  }

  /** Tells whether an annotation that takes no argument is there. */
  boolean has(String word) {
    Optional<FileSpan> argument = get(word);
    if (argument.filter(one -> !one.isEmpty()).isPresent()) {
      throw argument.get().mistake("expected nothing after " + word);
    }
    return argument.isPresent();
  }
}
