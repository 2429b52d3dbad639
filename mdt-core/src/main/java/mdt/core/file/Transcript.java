package mdt.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mdt.api.define.Part;
import mdt.api.internal.Basis;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.limit.DeepStack;
import mdt.core.mdtf.write.FileText;
import mdt.core.text.Source;

/**
 * A feature of a language, or a fragment that is no part of its foundation, written as a file.
 *
 * @param leftOut what no file can carry, though the file loads without it
 * @param faults why the file does not load, or does not mean the same; none if it does
 */
public record Transcript(String name, String text, List<String> leftOut, List<String> faults) {
  private static final String MARK =
      "// Written by mdt rules --format mdtf, which replaces any file that starts with this line.\n";

  /** Copies the lists. */
  public Transcript {
    leftOut = List.copyOf(leftOut);
    faults = List.copyOf(faults);
  }

  /**
   * Writes each feature of a language, and reads the files back to see that they make the same one.
   */
  public static List<Transcript> of(Language language) {
    return DeepStack.call(
        () -> {
          List<Transcript> all = unchecked(language);
          return all.stream().anyMatch(one -> !one.faults.isEmpty()) ? all : checked(all);
        });
  }

  /** Tells whether some bytes are a file that was written so. */
  public static boolean isOne(byte[] start) {
    return Source.decode("", start).text().startsWith(MARK);
  }

  /** Returns the name that its file should have. */
  public String fileName() {
    return FeatureFile.fileStem(name) + FeatureFile.EXTENSION;
  }

  private static List<Transcript> unchecked(Language language) {
    Basis basis = Basis.ofParts(language.parts());

    List<Transcript> all = new ArrayList<>();
    for (Part part : language.written()) {
      if (!basis.has(part.name())) {
        List<String> leftOut = new ArrayList<>();
        if (!part.evaluation().covered().isEmpty()) {
          leftOut.add("its evaluation algebra");
        }
        if (!part.texts().isEmpty()) {
          leftOut.add("its comments and examples");
        }
        List<String> faults = new ArrayList<>();
        all.add(
            new Transcript(
                part.name(), MARK + FileText.of(language, part, faults::add), leftOut, faults));
      }
    }
    return all;
  }

  private static List<Transcript> checked(List<Transcript> all) {
    ListMultimap<String, String> faults = ArrayListMultimap.create();
    try {
      Set<String> again =
          unchecked(
                  Language.compose(
                      all.stream()
                          .map(one -> FeatureFile.of(one.fileName(), one.text.getBytes(UTF_8)))
                          .toList()))
              .stream()
              .map(Transcript::text)
              .collect(Collectors.toSet());
      all.stream()
          .filter(one -> !again.contains(one.text))
          .forEach(
              one ->
                  faults.put(
                      one.name,
                      "the file is read back as another feature; compare the two with mdt rules"));
    } catch (CompositionException failed) {
      failed
          .problems()
          .forEach(
              problem ->
                  faults.put(
                      Iterables.getFirst(problem.parties(), all.get(0).name),
                      failed.describe(problem)));
    }
    Set<String> names = all.stream().map(Transcript::name).collect(Collectors.toSet());
    List.copyOf(faults.keySet()).stream()
        .filter(name -> !names.contains(name))
        .forEach(name -> faults.putAll(all.get(0).name, faults.removeAll(name)));
    return all.stream()
        .map(one -> new Transcript(one.name, one.text, one.leftOut, faults.get(one.name)))
        .toList();
  }
}
