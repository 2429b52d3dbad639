package mdt.core.mdtf.read;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A declaration, not yet read.
 *
 * @param start its first line
 * @param lines the indented lines that follow
 */
record Declaration(Keyword keyword, FileSpan start, List<FileSpan> lines) {
  /** A line that starts with a known word, and the lines after it that start with none. */
  record Section(FileSpan word, List<FileSpan> lines) {
    FileSpan text() {
      return lines.get(0).through(Iterables.getLast(lines)).strip();
    }
  }

  /** Returns what follows the keyword on its line. */
  FileSpan head() {
    return start.from(keyword.word.length()).strip();
  }

  /** Returns all that follows the keyword. */
  FileSpan body() {
    return lines.isEmpty() ? head() : head().through(Iterables.getLast(lines)).strip();
  }

  /** Groups the lines by the words that they start with. The first must start with one. */
  List<Section> sections(String... words) {
    List<Section> sections = new ArrayList<>();
    for (FileSpan line : lines) {
      Optional<String> word = Stream.of(words).filter(line::startsWithWord).findFirst();
      if (word.isPresent()) {
        FileSpan marker = line.part(0, word.get().length());
        sections.add(new Section(marker, new ArrayList<>(List.of(line.after(marker)))));
      } else if (sections.isEmpty()) {
        throw line.mistake("expected a line that starts with " + String.join(" or ", words));
      } else {
        Iterables.getLast(sections).lines().add(line);
      }
    }
    return sections;
  }
}
