package mdt.core.elaborate.reference;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mdt.api.define.EntityDeclaration;
import mdt.api.proof.Clause;
import mdt.api.rule.Atom;
import mdt.api.rule.Entity;
import mdt.api.rule.Formula;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Checks that an elaborated clause says of the entities just what the manual's table does. */
final class LiftedClause {
  private final Carriers carriers;
  private final Clause written;
  private final Clause lifted;
  private final Set<Var<?>> own = new HashSet<>();
  private final List<Atom> assumed = new ArrayList<>();

  /** What each threaded or inherited entity is at first. */
  private final Map<Entity<?>, Term<?>> first = new HashMap<>();

  /** What each entity that has grown is then. */
  private final Map<Entity<?>, Term<?>> grown = new HashMap<>();

  /** The metavariables that were added and have been given a role. */
  private final Set<Term<?>> taken = new HashSet<>();

  private LiftedClause(Carriers carriers, Clause written, Clause lifted) {
    this.carriers = carriers;
    this.written = written;
    this.lifted = lifted;
    assumed.add(written.subject());
    assumed.addAll(written.hypotheses());
    for (Atom atom : Iterables.concat(assumed, written.conclusion().atoms())) {
      atom.forEachVariable(own::add);
    }
    for (Atom atom : assumed) {
      atom.entities().forEach(entity -> first.putIfAbsent(entity, atom.mention(entity).get(0)));
    }
  }

  static boolean agrees(Carriers carriers, Clause written, Clause lifted) {
    return new LiftedClause(carriers, written, lifted).agrees();
  }

  private boolean agrees() {
    List<Atom> given = new ArrayList<>(List.of(lifted.subject()));
    given.addAll(lifted.hypotheses());
    List<Atom> earlier = new ArrayList<>();
    for (Atom atom : assumed) {
      if (given.isEmpty() || !agrees(atom, given.remove(0), earlier, /* concluded= */ false)) {
        return false;
      }
    }
    boolean aboutRuns =
        assumed.stream().anyMatch(carriers::isTyping)
            && Stream.concat(assumed.stream(), written.conclusion().atoms().stream())
                .anyMatch(carriers::isStep);
    // To say it of all that an entity may grow to is to say it of the entity too.
    return given.stream()
            .allMatch(
                added ->
                    isGrowth(added, /* concluded= */ false) || (aboutRuns && isInvariant(added)))
        && agrees(written.conclusion(), lifted.conclusion(), earlier);
  }

  /** Tells whether an atom states an invariant of the entities as they are at first. */
  private boolean isInvariant(Atom atom) {
    return !carriers.written.contains(Carriers.base(atom))
        && atom.relation() instanceof Judgment
        && atom.arguments().stream()
            .allMatch(
                value ->
                    first.containsValue(value)
                        || grown.containsValue(value)
                        || carriers.entities.stream()
                            .map(EntityDeclaration::entity)
                            .anyMatch(
                                entity ->
                                    !first.containsKey(entity)
                                        && entity.sort().equals(value.sort())
                                        && isFresh(
                                            value, /* concluded= */ false, /* take= */ false)));
  }

  /** Tells whether an atom says that an entity has grown to a new value, and notes that value. */
  private boolean isGrowth(Atom atom, boolean concluded) {
    for (EntityDeclaration declared : carriers.entities) {
      Entity<?> entity = declared.entity();
      if (declared.growth().filter(Carriers.base(atom)::equals).isPresent()
          && !grown.containsKey(entity)
          && isFresh(atom.argument(1), concluded, /* take= */ false)
          && isFirst(entity, atom.argument(0))) {
        grown.put(entity, atom.argument(1));
        return taken.add(atom.argument(1));
      }
    }
    return false;
  }

  private boolean agrees(Formula mine, Formula theirs, List<Atom> earlier) {
    List<Formula> expected = conjuncts(mine);
    List<Formula> found = conjuncts(theirs);
    boolean mayGrow =
        assumed.stream().anyMatch(carriers::isTyping)
            && assumed.stream().anyMatch(carriers::isStep);
    // To conclude an invariant only says more.
    found.removeIf(
        part ->
            part instanceof Atom atom
                && ((atom.relation() instanceof Judgment judgment
                        && !judgment.isLifted()
                        && !carriers.written.contains(judgment.base()))
                    || (mayGrow && isGrowth(atom, /* concluded= */ true))));
    boolean same = expected.size() == found.size();
    for (int i = 0; same && i < expected.size(); i++) {
      if (expected.get(i) instanceof Formula.Or or && found.get(i) instanceof Formula.Or other) {
        same = or.parts().size() == other.parts().size();
        for (int j = 0; same && j < or.parts().size(); j++) {
          same = agrees(or.parts().get(j), other.parts().get(j), new ArrayList<>(earlier));
        }
      } else {
        same =
            expected.get(i) instanceof Atom atom
                && found.get(i) instanceof Atom other
                && agrees(atom, other, earlier, /* concluded= */ true);
      }
    }
    return same;
  }

  private static List<Formula> conjuncts(Formula formula) {
    if (formula instanceof Formula.Exists exists) {
      return conjuncts(exists.body());
    }
    List<Formula> parts = new ArrayList<>();
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> parts.addAll(conjuncts(part)));
    } else {
      parts.add(formula);
    }
    return parts;
  }

  private boolean agrees(Atom mine, Atom theirs, List<Atom> earlier, boolean concluded) {
    Atom erased = theirs;
    for (EntityDeclaration declared : carriers.entities) {
      Entity<?> entity = declared.entity();
      if (carriers.isSilent(mine, entity)) {
        List<Term<?>> mention = theirs.mention(entity);
        if (mention.isEmpty() || !agrees(entity, mine, mention, earlier, concluded)) {
          return false;
        }
        erased = erased.without(entity);
      }
    }
    earlier.add(theirs);
    List<Var<?>> named = new ArrayList<>();
    mine.forEachVariable(named::add);
    return erased.equals(mine)
        && named.stream()
            .allMatch(one -> written.variables().contains(one) == lifted.variables().contains(one));
  }

  private boolean agrees(
      Entity<?> entity, Atom atom, List<Term<?>> mention, List<Atom> earlier, boolean concluded) {
    if (entity instanceof Entity.Emitted) {
      return isFresh(mention.get(0), concluded, /* take= */ true);
    }
    if (entity instanceof Entity.Inherited) {
      return grown.containsKey(entity)
          ? mention.get(0).equals(grown.get(entity))
          : isFirst(entity, mention.get(0));
    }
    Term<?> start = null;
    Term<?> end = null;
    for (Atom other : earlier) {
      if (other.entities().contains(entity)) {
        List<Var<?>> results = other.base().outputVariables();
        Term<?> left = other.mention(entity).get(1);
        start = Collections.disjoint(results, atom.base().inputVariables()) ? start : left;
        end =
            concluded && !results.isEmpty() && other.base().outputs().equals(atom.base().outputs())
                ? left
                : end;
      }
    }
    return (start == null ? isFirst(entity, mention.get(0)) : start.equals(mention.get(0)))
        && (end == null
            ? isFresh(mention.get(1), concluded, /* take= */ true)
            : end.equals(mention.get(1)));
  }

  private boolean isFirst(Entity<?> entity, Term<?> value) {
    if (!first.containsKey(entity) && isFresh(value, /* concluded= */ false, /* take= */ true)) {
      first.put(entity, value);
    }
    return value.equals(first.get(entity));
  }

  /** Tells whether a term is a new metavariable: for some value if concluded, or else for all. */
  private boolean isFresh(Term<?> value, boolean concluded, boolean take) {
    return value instanceof Var<?> metavariable
        && !own.contains(metavariable)
        && lifted.variables().contains(metavariable) != concluded
        && (take ? taken.add(value) : !taken.contains(value));
  }
}
