package mdt.app.lsp.analysis;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import mdt.api.algebra.Fix;
import mdt.api.define.Part;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.Lines;
import mdt.core.mdtf.index.FileIndex;
import mdt.core.mdtf.index.Occurrence;
import mdt.core.mdtf.index.OutlineEntry;
import mdt.core.prove.Proposal;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/** That of a feature file. */
final class FeatureAnalysis implements Analysis {
  private final Document document;
  private final Composition composition;
  private final FileIndex survey;
  private final Lines lines;
  private final Locator locator;
  private final Declarations declarations;
  private final List<Diagnostic> errors;
  private final Optional<Verdicts> verdicts;

  /** Analyses a file, but does not judge one that is only a copy. */
  FeatureAnalysis(Document document, Composition composition, boolean isCopy) {
    String name = document.asFeature().name();
    this.document = document;
    this.composition = composition;
    this.survey =
        composition.survey(name).orElseGet(() -> FileIndex.of(document.asFeature().text()));
    this.lines = new Lines(survey.text());
    this.locator = new Locator(composition, survey, lines);
    this.declarations = new Declarations(composition, survey.parts());
    this.errors =
        composition.failure().filter(unused -> !isCopy).map(locator::errors).orElse(List.of());
    this.verdicts =
        composition
            .language()
            .filter(unused -> !isCopy)
            .map(language -> new Verdicts(language, name, composition, locator));
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return verdicts.map(Verdicts::diagnostics).orElse(errors);
  }

  @Override
  public boolean isSettled() {
    return verdicts.isEmpty();
  }

  @Override
  public void verify() {
    verdicts.ifPresent(Verdicts::workOut);
  }

  @Override
  public boolean dependsOn(Path file) {
    return composition.dependsOn(file);
  }

  @Override
  public Optional<Note> hover(Position position) {
    int index = lines.index(position);
    return survey
        .occurrenceAt(index)
        .filter(mark -> index < mark.end())
        .flatMap(this::note)
        .or(
            () ->
                survey
                    .entryAt(index)
                    .filter(entry -> entry.kind().equals(OutlineEntry.RULE))
                    .flatMap(rule -> survey.occurrenceAt(rule.nameStart()))
                    .flatMap(this::note));
  }

  private Optional<Note> note(Occurrence mark) {
    List<Note.Block> blocks =
        mark.meanings().get().stream()
            .flatMap(meaning -> describe(meaning, mark).stream())
            .toList();
    return blocks.isEmpty()
        ? Optional.empty()
        : Optional.of(new Note(lines.range(mark.start(), mark.end()), blocks));
  }

  private List<Note.Block> describe(Object meaning, Occurrence mark) {
    if (meaning instanceof Var<?> letter) {
      return List.of(Note.Block.plain(letter + " ranges over " + letter.sort()));
    }
    if (meaning instanceof Sort<?> sort) {
      return List.of(
          Note.Block.plain(
              "sort "
                  + sort
                  + ", with the letters "
                  + String.join(
                      " ", Maps.filterValues(survey.metavariables(), sort::equals).keySet())));
    }
    Optional<OutlineEntry> declaration =
        meaning instanceof Part && !survey.part().equals(Optional.of(meaning))
            ? Optional.empty()
            : survey.index(meaning).flatMap(survey::entryAt);
    // What is proved of a declaration says more than the text that the cursor is in.
    boolean declaredHere =
        (meaning instanceof Part || meaning instanceof Rule || meaning instanceof Theorem)
            && declaration.equals(survey.entryAt(mark.start()));
    List<Note.Block> blocks =
        new ArrayList<>(declaredHere ? List.of() : declarations.describe(meaning));
    String unproved = "nothing is proved until the errors are mended";
    if (meaning instanceof Rule rule) {
      verdicts
          .map(known -> known.of(rule))
          .orElse(List.of(unproved))
          .forEach(proof -> blocks.add(Note.Block.plain(proof)));
    } else if (meaning instanceof Theorem theorem) {
      blocks.add(Note.Block.plain(verdicts.map(known -> known.of(theorem)).orElse(unproved)));
    } else if (meaning instanceof Part && declaredHere) {
      blocks.add(Note.Block.plain(verdicts.map(Verdicts::ofLanguage).orElse(unproved)));
    }
    return blocks;
  }

  @Override
  public List<Location> definitions(Position position) {
    return declarations.locations(
        survey
            .occurrenceAt(lines.index(position))
            .map(mark -> mark.meanings().get())
            .orElse(List.of()));
  }

  @Override
  public List<CompletionItem> completions(Position position) {
    return new Completions(survey, lines, lines.index(position)).all(composition.neighbourhood);
  }

  @Override
  public List<Integer> semanticTokens() {
    return Highlighting.encode(survey.occurrences(), lines);
  }

  @Override
  public List<Fix> fixes(Range range) {
    Map<String, Fix> byText = new LinkedHashMap<>();
    for (Verdicts.Open open : verdicts.map(Verdicts::open).orElse(List.of())) {
      int at = lines.index(open.diagnostic().getRange().getStart());
      OutlineEntry entry = survey.entryBefore(at).orElseThrow();
      if (open.proposal().isPresent()
          && lines.index(range.getStart()) <= entry.end()
          && entry.start() <= lines.index(range.getEnd())) {
        Proposal proposal = open.proposal().get();
        TextEdit edit = after(entry, verdicts.orElseThrow().lemma(open.language(), proposal));
        byText.putIfAbsent(
            edit.getNewText(),
            new Fix(
                (proposal.tried() ? "Add the lemma \"" : "Try the lemma \"")
                    + proposal.lemma().theorem()
                    + '"',
                open.diagnostic(),
                edit,
                proposal.tried()));
      }
    }
    return List.copyOf(byText.values());
  }

  /** Inserts a paragraph, at the file's margin. */
  private TextEdit after(OutlineEntry entry, List<String> paragraph) {
    int end = lines.end(lines.position(entry.end()).getLine());
    // A comment that starts on the entry's last line may go on below it.
    int at =
        survey.text().substring(entry.end(), end).contains("/*") ? survey.text().length() : end;
    int first = survey.entries().get(0).start();
    String margin =
        CharMatcher.anyOf(" \t")
            .retainFrom(survey.text().substring(survey.text().lastIndexOf('\n', first) + 1, first));
    String text =
        paragraph.stream()
            .map(line -> margin + line)
            .collect(
                Collectors.joining("\n", "\n\n", survey.text().startsWith("\n\n", at) ? "" : "\n"));
    return new TextEdit(lines.range(at, at), text.replace("\n", document.lineEnd()));
  }

  @Override
  public List<CodeLens> lenses() {
    return verdicts
        .map(Verdicts::headline)
        .filter(text -> !text.isEmpty())
        .map(text -> new CodeLens(locator.name(), new Command(text, ""), null))
        .stream()
        .toList();
  }
}
