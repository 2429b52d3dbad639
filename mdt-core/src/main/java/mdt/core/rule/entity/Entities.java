package mdt.core.rule.entity;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Provenance;
import mdt.core.rule.Provenances;

/** The entities of an elaborated language, and the judgments that state their invariants. */
public final class Entities {
  private final List<EntityDeclaration> all;

  /** For the judgment of each invariant, the entities in its positions. */
  private final Map<Judgment, List<Entity<?>>> invariants = new LinkedHashMap<>();

  /** Finds the entities of parts that the entity pass has elaborated. */
  public Entities(List<Part> parts, Provenances provenances) {
    Map<String, EntityDeclaration> byName = new TreeMap<>();
    for (Part part : parts) {
      for (EntityDeclaration declared : part.entities()) {
        byName.put(declared.entity().name(), declared);
      }
      for (Judgment judgment : part.judgments().keySet()) {
        if (provenances.of(judgment) instanceof Provenance.InvariantDefinition invariant) {
          invariants.put(judgment, List.copyOf(invariant.source().subjects().keySet()));
        }
      }
    }
    all = List.copyOf(byName.values());
  }

  /** Returns the entities, in the order of their names. */
  public List<EntityDeclaration> all() {
    return all;
  }

  /** Returns the initial value of a threaded or inherited entity. */
  public Term<?> initial(Entity<?> entity) {
    return Iterables.find(all, one -> one.entity().equals(entity)).initial().orElseThrow();
  }

  /** States the invariants of the threaded and inherited entities, of the given values. */
  public List<Atom> invariants(Function<Entity<?>, Term<?>> values) {
    List<Atom> atoms = new ArrayList<>();
    invariants.forEach(
        (judgment, subjects) -> {
          if (subjects.stream().noneMatch(Entity.Emitted.class::isInstance)) {
            Atom atom = new Atom(judgment.base(), subjects.stream().map(values).toList());
            for (Entity<?> entity : judgment.entities()) {
              atom = atom.with(entity, List.of(values.apply(entity)));
            }
            atoms.add(atom);
          }
        });
    return atoms;
  }

  /** Returns the entities that an atom is about, if it states their invariant or their growth. */
  public List<Entity<?>> subjects(Atom atom) {
    Relation relation = atom.base().relation();
    List<Entity<?>> subjects = new ArrayList<>();
    invariants.forEach(
        (judgment, entities) -> {
          if (judgment.base().equals(relation)) {
            subjects.addAll(entities);
          }
        });
    for (EntityDeclaration declared : all) {
      if (declared.growth().filter(relation::equals).isPresent()) {
        subjects.add(declared.entity());
      }
    }
    return subjects;
  }

  /** Returns the erasure that keeps these entities, and any that an invariant relates to them. */
  public Erasure keeping(Collection<? extends Entity<?>> wanted) {
    Set<Entity<?>> kept = new HashSet<>(wanted);
    invariants.values().stream()
        .filter(related -> !Collections.disjoint(related, wanted))
        .forEach(kept::addAll);
    return new Erasure(this, kept);
  }

  /**
   * Shortens a formula for a message. It leaves out each entity that the formula shows only with
   * its initial value, or with nothing emitted.
   */
  public Formula quiet(Formula formula) {
    Set<Entity<?>> eventful = new HashSet<>();
    for (EntityDeclaration declared : all) {
      Entity<?> entity = declared.entity();
      Term<?> usual =
          entity instanceof Entity.Emitted<?> emitted
              ? emitted.none().apply()
              : declared.initial().orElseThrow();
      for (Atom atom : formula.atoms()) {
        int position = subjects(atom).indexOf(entity);
        List<Term<?>> shown = new ArrayList<>(atom.mention(entity));
        if (position >= 0) {
          shown.add(atom.argument(position));
        }
        if (shown.stream().anyMatch(term -> !(term instanceof Var) && !term.equals(usual))) {
          eventful.add(entity);
        }
      }
    }
    return all.isEmpty() ? formula : keeping(eventful).of(formula).orElse(formula);
  }
}
