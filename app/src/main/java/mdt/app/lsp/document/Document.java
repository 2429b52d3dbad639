package mdt.app.lsp.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import mdt.core.file.FeatureFile;
import mdt.core.text.Source;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.jspecify.annotations.Nullable;

/** One version of a text. It is immutable. */
public final class Document {
  // mdt drops one byte-order mark from the start of a text. With this one put in front, a mark of
  // the user's is kept, and so positions agree with the editor's.
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  // By RFC 8089 this host is the same as none, but Java refuses a file URI with any host.
  private static final Pattern THIS_MACHINE =
      Pattern.compile("^file://localhost/", Pattern.CASE_INSENSITIVE);

  private final String uri;
  private final @Nullable Integer version;
  private final String text;
  private final Optional<Path> path;
  private final boolean feature;
  private final Supplier<FeatureFile> file;

  private Document(
      String uri, @Nullable Integer version, String text, Optional<Path> path, boolean feature) {
    this.uri = uri;
    this.version = version;
    this.text = text;
    this.path = path;
    this.feature = feature;
    this.file =
        Suppliers.memoize(() -> FeatureFile.of(name(), (BYTE_ORDER_MARK + text).getBytes(UTF_8)));
  }

  public static Document opened(TextDocumentItem item) {
    return new Document(
        item.getUri(),
        item.getVersion(),
        item.getText(),
        path(item.getUri()),
        FeatureFile.isOne(item.getUri()) || item.getLanguageId().equals("mdtf"));
  }

  /** Returns a feature file that no editor has open. */
  static Document saved(Path path, String text) {
    return new Document(
        path.toUri().toString(), null, text, Optional.of(path), /* feature= */ true);
  }

  /** Returns the file that a URI names, with symbolic links resolved. */
  public static Optional<Path> path(String uri) {
    try {
      // Some editors leave spaces as they are.
      URI parsed = new URI(THIS_MACHINE.matcher(uri).replaceFirst("file:///").replace(" ", "%20"));
      return "file".equalsIgnoreCase(parsed.getScheme())
          ? Optional.of(real(Path.of(URI.create(parsed.toASCIIString()))))
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException noFile) {
      return Optional.empty();
    }
  }

  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException unsaved) {
      Path absolute = path.toAbsolutePath().normalize();
      Path folder = absolute.getParent();
      return folder == null ? absolute : real(folder).resolve(absolute.getFileName());
    }
  }

  /** Applies changes, each to what the one before has left. */
  public Document changed(
      @Nullable Integer newVersion, List<TextDocumentContentChangeEvent> changes) {
    String now = text;
    for (TextDocumentContentChangeEvent change : changes) {
      if (change.getRange() == null) {
        now = change.getText();
      } else {
        LineIndex lines = new LineIndex(now);
        int start = lines.index(change.getRange().getStart());
        int end = lines.index(change.getRange().getEnd());
        now =
            now.substring(0, Math.min(start, end))
                + change.getText()
                + now.substring(Math.max(start, end));
      }
    }
    return new Document(uri, newVersion, now, path, feature);
  }

  public String uri() {
    return uri;
  }

  public @Nullable Integer version() {
    return version;
  }

  public Optional<Path> path() {
    return path;
  }

  /** Returns the name under which mdt's messages cite it. */
  public String name() {
    return path.map(Path::toString).orElse(uri);
  }

  public boolean isFeature() {
    return feature;
  }

  public FeatureFile asFeature() {
    return file.get();
  }

  public Source asProgram() {
    return Source.of(name(), BYTE_ORDER_MARK + text);
  }

  public String lineEnd() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  public boolean hasTextOf(Document other) {
    return asProgram().text().equals(other.asProgram().text());
  }
}
