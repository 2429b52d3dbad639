package mdt.core.export;

import java.util.Optional;
import mdt.api.define.Statement;
import mdt.core.compose.Obligation;
import mdt.core.kernel.Proved;

/** A theorem or lemma to export. It lacks a proof only if it is waived. */
public record ExportedTheorem(Obligation obligation, Optional<Proved> proof) {
  /** Tells whether it is stated for its own sake, so that the export should print its axioms. */
  public boolean isMain() {
    return obligation.statement().kind() != Statement.Kind.LEMMA;
  }
}
