package mdt.app.lsp.analysis;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import mdt.app.lsp.document.Copies;
import mdt.app.lsp.document.Document;
import mdt.app.lsp.document.Installation;
import mdt.app.lsp.document.Neighbourhood;
import mdt.app.lsp.document.Texts;
import mdt.app.options.FeatureOptions;
import org.jspecify.annotations.Nullable;

/** Analyses documents, and keeps what they share. It is safe to share. */
public final class Analyst implements AutoCloseable {
  private final Installation.Loader loader;
  private final Copies copies = new Copies();
  private ProgramAnalysis.@Nullable Setting forPrograms;

  public Analyst(FeatureOptions options, PrintWriter err) {
    this.loader = new Installation.Loader(options, err);
  }

  /** Analyses a document, whatever is wrong with it. It needs a deep stack. */
  public Analysis analyse(Document document, Texts texts) {
    Installation installation = loader.current();
    try {
      return document.isFeature()
          ? new FeatureAnalysis(
              document,
              new Composition(
                  installation, new Neighbourhood(installation, texts, document), copies),
              copies.has(document))
          : new ProgramAnalysis(document, setting(installation, texts));
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      return Analysis.failed(Composition.word(thrown, installation));
    }
  }

  /** The language of programs is composed again only when one of its features has changed. */
  private synchronized ProgramAnalysis.Setting setting(Installation installation, Texts texts) {
    if (forPrograms == null
        || !forPrograms.composition().neighbourhood.isAsIn(installation, texts)) {
      forPrograms =
          ProgramAnalysis.Setting.of(
              new Composition(installation, new Neighbourhood(installation, texts, null), copies));
    }
    return forPrograms;
  }

  public List<Document> closedDependents(Path file, Texts texts) {
    return Neighbourhood.closedDependents(loader.current(), texts, file);
  }

  @Override
  public void close() {
    copies.close();
  }
}
