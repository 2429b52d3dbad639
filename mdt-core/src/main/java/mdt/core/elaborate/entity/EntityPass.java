package mdt.core.elaborate.entity;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import mdt.api.define.EntityDeclaration;
import mdt.api.define.Invariant;
import mdt.api.define.Part;
import mdt.api.proof.Theorem;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Relation;
import mdt.api.syntax.Term;
import mdt.core.elaborate.Complaints;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a language with their entities written out, and with the rules and lemmas that those
 * bring.
 */
public final class EntityPass {
  private List<Part> parts;
  private final Inventory inventory;
  private final List<InvariantJudgment> invariants = new ArrayList<>();

  private @Nullable Lifter lifter;

  /**
   * Elaborates parts whose other references are checked. After a complaint, the result is of no
   * use.
   */
  public EntityPass(List<Part> written, Complaints complaints) {
    this.parts = written;
    this.inventory = new Inventory(written);
    if (inventory.all().isEmpty() || !all(written, part -> inventory.check(part, complaints))) {
      return;
    }
    Draft draft = new Draft(written);
    written.forEach(part -> part.invariants().forEach(invariant -> declare(invariant, draft)));
    Spread spread = new Spread(draft.parts(), inventory);
    if (all(written, part -> Misuse.check(part, spread, complaints))) {
      Generation generation = new Generation(written, draft, inventory, spread);
      generation.run(invariants);
      Lifter translation = new Lifter(inventory, spread, invariants, generation.aboutRuns);
      parts = draft.parts().stream().map(part -> part.translated(translation)).toList();
      lifter = translation;
    }
  }

  /** Goes on after a part that fails, so that one run reports them all. */
  private static boolean all(List<Part> parts, Predicate<Part> check) {
    boolean all = true;
    for (Part part : parts) {
      all &= check.test(part);
    }
    return all;
  }

  /** Returns the plain parts. They are the written ones if there is nothing to elaborate. */
  public List<Part> parts() {
    return parts;
  }

  /** Returns the entities, in the order of their names. */
  public List<EntityDeclaration> entities() {
    return inventory.all();
  }

  private void declare(Invariant invariant, Draft draft) {
    Entity<?> first = invariant.subjects().keySet().iterator().next();
    long earlier = invariants.stream().filter(one -> one.entities.get(0).equals(first)).count();
    InvariantJudgment judgment =
        new InvariantJudgment(
            invariant, first + (earlier == 0 ? "" : "_" + (earlier + 1)), inventory);
    invariants.add(judgment);
    draft.derive(invariant, judgment::declare);
  }

  /** Returns a theorem as the plain language states it. */
  public Theorem theorem(Theorem asWritten) {
    return lifter == null ? asWritten : lifter.theorem(asWritten);
  }

  /** States each invariant of what is not emitted, of the given values. */
  public List<Atom> invariants(Function<Entity<?>, Term<?>> values) {
    List<Atom> atoms = new ArrayList<>();
    for (InvariantJudgment invariant : invariants) {
      if (invariant.emitted().isEmpty()) {
        Atom atom = invariant.of(values);
        for (Entity<?> entity :
            Objects.requireNonNull(lifter).judgment(invariant.judgment).entities()) {
          atom = atom.with(entity, List.of(values.apply(entity)));
        }
        atoms.add(atom);
      }
    }
    return atoms;
  }

  /** Returns the entities that an atom is about, if its judgment is one that they brought. */
  public List<Entity<?>> about(Atom atom) {
    Relation relation = atom.base().relation();
    List<Entity<?>> entities = new ArrayList<>();
    invariants.stream()
        .filter(one -> one.judgment.equals(relation))
        .forEach(one -> entities.addAll(one.entities));
    inventory.all().stream()
        .filter(one -> one.growth().filter(relation::equals).isPresent())
        .forEach(one -> entities.add(one.entity()));
    return entities;
  }
}
