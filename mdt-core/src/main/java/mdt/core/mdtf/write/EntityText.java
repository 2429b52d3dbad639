package mdt.core.mdtf.write;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.FiniteMap;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.mdtf.scope.MetavariableTable;
import mdt.core.print.Printer;

/**
 * Writes a part's entities and invariants as a feature file has them.
 *
 * @param term prints a term
 * @param atom prints a condition
 */
public record EntityText(
    Language language, Function<Term<?>, String> term, Function<Atom, String> atom) {

  /**
   * Returns a sort's {@code @keys} or {@code @map} annotation after two spaces, or the empty
   * string.
   */
  public static String annotation(Part part, Sort<?> sort) {
    return part.keys().stream().anyMatch(keys -> keys.sort().equals(sort))
        ? "  @keys"
        : part.maps().stream()
            .filter(map -> map.sort().equals(sort))
            .map(map -> "  @map " + map.keys().sort() + " " + map.values())
            .findFirst()
            .orElse("");
  }

  /** Returns the lines that declare a part's entities and invariants. */
  public List<String> lines(Part part) {
    List<String> lines = new ArrayList<>();
    part.entities().forEach(declared -> lines.add(declaration(declared)));
    for (Invariant invariant : part.invariants()) {
      StringBuilder head = new StringBuilder("invariant");
      for (Map.Entry<Entity<?>, Term<?>> subject : invariant.subjects().entrySet()) {
        String key = invariant.isAtEachKey() ? term.apply(key(part, subject.getKey())) + " ↦ " : "";
        head.append(" @" + subject.getKey() + "(" + key + term.apply(subject.getValue()) + ")");
      }
      lines.add(head.toString());
      invariant.conditions().forEach(condition -> lines.add("  " + atom.apply(condition)));
    }
    return lines;
  }

  private String declaration(EntityDeclaration declared) {
    Entity<?> entity = declared.entity();
    String initial =
        declared.initial().map(value -> "  @initially " + term.apply(value)).orElse("");
    String aborts = declared.aborts() ? "  @aborts" : "";
    String growth = declared.growth().map(order -> growth(entity, order)).orElse("");
    return entity.kind() + " " + entity + " : " + entity.sort() + initial + aborts + growth;
  }

  private String growth(Entity<?> entity, Judgment order) {
    boolean implied = map(entity).filter(map -> map.within().equals(order)).isPresent();
    return "  @grows"
        + (implied ? "" : " " + Printer.of(language).print(Sort.TEXT.literal(order.name())));
  }

  /**
   * Returns a metavariable for the key. Its serial keeps it apart from the metavariables of the
   * conditions.
   */
  private Var<?> key(Part part, Entity<?> entity) {
    Sort<?> keys = map(entity).orElseThrow().keys().sort();
    return keys.variable(
            Iterables.getFirst(
                Maps.filterValues(MetavariableTable.declaredBy(part), keys::equals).keySet(), "l"))
        .withSerial(1);
  }

  private Optional<FiniteMap<?, ?, ?>> map(Entity<?> entity) {
    return Optional.ofNullable(language.grammar().map(entity.sort()));
  }
}
