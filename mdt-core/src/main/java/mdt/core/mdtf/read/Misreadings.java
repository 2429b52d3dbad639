package mdt.core.mdtf.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;

/**
 * Warns where a file has a reading, but probably not the one that its author meant. Each warning
 * says how to get either reading.
 */
final class Misreadings {
  private final FeatureReader reader;
  private final List<WrittenForm> forms = new ArrayList<>();
  private final List<WrittenForm> productions = new ArrayList<>();
  private final Map<Constructor<?>, WrittenForm> constructors = new LinkedHashMap<>();
  private final Map<String, WrittenForm> judgments = new LinkedHashMap<>();
  private final List<FileError> ofNotation = new ArrayList<>();

  Misreadings(FeatureReader reader) {
    this.reader = reader;
  }

  /** Notes a notation of any kind. */
  void saw(WrittenForm form) {
    forms.add(form);
  }

  /** Notes that a form is a production, which may yet be refused. */
  void sawProduction(WrittenForm form) {
    productions.add(form);
  }

  /** Notes the productions that the bars of one line part. */
  void sawAlternatives(List<FileSpan> alternatives) {
    SuspectDots.among(alternatives, reader.letters).ifPresent(ofNotation::add);
  }

  void sawConstructor(Constructor<?> constructor, WrittenForm form) {
    constructors.put(constructor, form);
  }

  void sawJudgment(String name, WrittenForm form) {
    saw(form);
    judgments.put(name, form);
  }

  /** Adds the warnings to the feature, given the rules that could be read. */
  void warn(List<Map.Entry<Rule, Inference>> read) {
    List<Rule> rules = read.stream().map(Map.Entry::getKey).toList();
    SuspectKeywords keywords = new SuspectKeywords(reader, forms);
    for (WrittenForm form : forms) {
      // In `e1, ..., en` the dots are the cause, and no other spelling of `en` would help.
      Optional<FileError> dots = SuspectDots.in(form, keywords);
      ofNotation.addAll(dots.map(List::of).orElseGet(() -> keywords.in(form)));
    }
    ofNotation.addAll(SuspectBars.in(productions, constructors, rules));
    ofNotation.addAll(SuspectArguments.in(constructors, rules, keywords));
    ofNotation.addAll(SuspectArguments.articles(judgments, rules));
    Stream.concat(ofNotation.stream(), new UncheckedValues(reader).in(read).stream())
        .sorted(Comparator.comparingInt(warning -> warning.where().start()))
        .limit(FileErrors.MOST)
        .forEach(
            warning ->
                reader.additions.add(warning.where(), feature -> feature.warn(warning.cause())));
  }

  /** Returns the warnings about notation, which may explain why the feature does not compose. */
  List<FileError> ofNotation() {
    return ofNotation.stream().limit(FileErrors.MOST).toList();
  }
}
