package mdt.app.lsp.analysis;

import java.util.Optional;
import mdt.core.mdtf.index.FileIndex;

/** Where the name of a declaration starts, as an index into a feature file's text. */
record DeclarationSite(FileIndex file, int index) {
  /** Returns the text of the whole declaration. */
  Optional<String> quote() {
    return file.entryAt(index).map(file::text);
  }
}
