package mdt.core.mdtf.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mdt.api.define.Definition;
import mdt.api.define.Part;
import mdt.core.mdtf.source.FileErrors;
import mdt.core.mdtf.source.FileSpan;

/**
 * Adds a file's declarations to a part. Each is kept as a function on a {@link Definition}, since
 * composition may run it again to resolve a clash of names.
 */
final class PartBuilder {
  private final FileErrors errors;
  private final List<Consumer<Definition>> pending = new ArrayList<>();
  private Part part;

  PartBuilder(Part part, FileErrors errors) {
    this.part = part;
    this.errors = errors;
  }

  void add(FileSpan where, Consumer<Definition> declaration) {
    pending.add(
        definition ->
            definition.at(
                where.place(), () -> errors.run(where, () -> declaration.accept(definition))));
  }

  /** Returns the part, with all the declarations added so far. */
  Part part() {
    List<Consumer<Definition>> batch = List.copyOf(pending);
    pending.clear();
    part =
        batch.isEmpty()
            ? part
            : part.with(definition -> batch.forEach(one -> one.accept(definition)));
    return part;
  }
}
