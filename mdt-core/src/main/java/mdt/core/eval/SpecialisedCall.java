package mdt.core.eval;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.Booleans;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mdt.api.eval.Code;
import mdt.api.eval.Data;
import mdt.api.eval.Linker;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Name;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.term.Rewriting;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Runs a term that can be compiled only at run time, since it depends on code that a value holds.
 * In {@code (fun x => e) v → [x ↦ v]e}, the body {@code e} is such a <em>key</em>.
 *
 * <p>This is an inline cache. The <em>shape</em> of the keys is their code without the values in
 * it. The term is compiled once for each shape, and the values are passed as arguments.
 */
@SuppressWarnings("ReferenceEquality") // Code is known by its identity.
final class SpecialisedCall {
  private static final int MOST_VERSIONS = 1_000;
  private static final Object A_VALUE = new Object();

  /**
   * Where an argument of a routine comes from.
   *
   * @param value an index into {@link #values}, or -1 for the caller's frame
   * @param index the slot of that frame, the hole of that suspended code, or -1 for the whole value
   */
  private record Origin(int value, int index) {}

  /** The routine for one shape of the keys. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared, and are read very often.
  private record Version(
      Object[] shape, Linker.Routine routine, Origin[] origins, @Nullable Version next) {}

  private final ConstructContext context;
  private final Semantics semantics;
  private final Term<?> template;
  private final Var<?>[] keys;
  private final int[] keySlots;
  private final boolean[] keyHoldsCode;
  private final Map<Name, Origin> fromTheFrame = new HashMap<>();
  private final List<Name> variables;
  private final Map<Integer, Version> versions = new HashMap<>();

  // What the last scan of the keys found. They are reused to save allocation, which is safe since
  // no program code runs between the scan and their use.
  private Object[] shape = new Object[8];
  private Object[] values = new Object[4];
  private int shapeSize;
  private int valueCount;
  private @Nullable Version last;

  /**
   * Prepares to run a template, in which each key stands for what its slot will hold.
   *
   * @param variables the program's variables that the term may look up, with their slots
   */
  SpecialisedCall(
      ConstructContext context,
      Term<?> template,
      Map<Var<?>, Integer> keys,
      Map<Name, Integer> variables) {
    this.context = context;
    this.semantics = context.semantics;
    this.template = template;
    this.keys = keys.keySet().toArray(new Var<?>[0]);
    this.keySlots = Ints.toArray(keys.values());
    this.keyHoldsCode =
        Booleans.toArray(
            Lists.transform(List.of(this.keys), key -> semantics.holdsCode(key.sort())));
    this.variables = List.copyOf(variables.keySet());
    variables.forEach((name, slot) -> fromTheFrame.put(name, new Origin(-1, slot)));
    for (Name hole : Sets.filter(context.dispatcher.names(template), ValueHoles::isHoleName)) {
      fromTheFrame.put(hole, new Origin(-1, context.slotOf(hole)));
    }
  }

  Code compile() {
    return context.at.scope().call(this::routine, this::frame);
  }

  private Object routine(Object[] frame) {
    shapeSize = 0;
    valueCount = 0;
    for (int i = 0; i < keySlots.length; i++) {
      if (keyHoldsCode[i]) {
        scan(frame[keySlots[i]]);
      } else {
        addToShape(Values.toPlain(frame[keySlots[i]]));
      }
    }
    Version version = last;
    if (version == null || !fits(version)) {
      version = find(frame);
      last = version;
    }
    return version.routine();
  }

  private Object frame(Object[] caller) {
    Version version = Objects.requireNonNull(last);
    Object[] frame = new Object[version.routine().frameSize()];
    Origin[] origins = version.origins();
    for (int i = 0; i < origins.length; i++) {
      Origin origin = origins[i];
      frame[i] =
          origin.value() < 0
              ? caller[origin.index()]
              : origin.index() < 0
                  ? values[origin.value()]
                  : ((Suspended) values[origin.value()]).values()[origin.index()];
    }
    return frame;
  }

  private void scan(Object value) {
    if (value instanceof Suspended code) {
      addToShape(code.term());
      addToShape(code.holes());
      addValue(code);
    } else if (value instanceof Data link && semantics.isEnvironment(link.constructor().sort())) {
      for (int i = 0; i < 3; i++) {
        scan(link.field(i));
      }
    } else if (value instanceof Term<?> term
        && (term instanceof Literal || semantics.isEnvironment(term.sort()))) {
      addToShape(term);
    } else {
      addToShape(A_VALUE);
      addValue(value);
    }
  }

  private void addToShape(Object part) {
    shape = shapeSize == shape.length ? Arrays.copyOf(shape, 2 * shapeSize) : shape;
    shape[shapeSize++] = part;
  }

  private void addValue(Object value) {
    values = valueCount == values.length ? Arrays.copyOf(values, 2 * valueCount) : values;
    values[valueCount++] = value;
  }

  private boolean fits(Version version) {
    Object[] known = version.shape();
    boolean fits = known.length == shapeSize;
    for (int i = 0; fits && i < known.length; i++) {
      fits =
          known[i] == shape[i]
              || (known[i] instanceof Term<?> first
                  && shape[i] instanceof Term<?> second
                  && Rewriting.areIdentical(first, second));
    }
    return fits;
  }

  private Version find(Object[] frame) {
    int hash = 0;
    for (int i = 0; i < shapeSize; i++) {
      hash = 31 * hash + shape[i].hashCode();
    }
    for (Version version = versions.get(hash); version != null; version = version.next()) {
      if (fits(version)) {
        return version;
      }
    }
    if (versions.size() == MOST_VERSIONS) {
      versions.clear();
    }
    Version made = specialise(frame, versions.get(hash));
    versions.put(hash, made);
    return made;
  }

  private Version specialise(Object[] frame, @Nullable Version next) {
    Map<Name, Origin> origins = new HashMap<>(fromTheFrame);
    Map<Var<?>, Term<?>> terms = new HashMap<>();
    valueCount = 0;
    for (int i = 0; i < keys.length; i++) {
      Object key = frame[keySlots[i]];
      terms.put(
          keys[i], keyHoldsCode[i] ? term(key, keys[i].sort(), origins) : Values.toPlain(key));
    }
    Term<?> term = Substitution.evaluate(semantics.scopes, template.substitute(terms::get));
    List<Name> parameters = new ArrayList<>();
    Linker.Routine routine = context.dispatcher.routine(term, variables, parameters);
    Origin[] arguments = parameters.stream().map(origins::get).toArray(Origin[]::new);
    return new Version(Arrays.copyOf(shape, shapeSize), routine, arguments, next);
  }

  /** Returns the term that {@link #scan} has seen, with a new hole for each value. */
  private Term<?> term(Object value, Sort<?> sort, Map<Name, Origin> origins) {
    if (value instanceof Suspended code) {
      Map<Name, Name> renamed = new HashMap<>();
      for (int i = 0; i < code.holes().length; i++) {
        renamed.put(code.holes()[i], newHole(new Origin(valueCount, i), origins));
      }
      valueCount++;
      return renamed.isEmpty() ? code.term() : ValueHoles.rename(code.term(), renamed);
    }
    if (value instanceof Data link && semantics.isEnvironment(sort)) {
      List<Term<?>> parts = new ArrayList<>();
      for (Sort<?> part : link.constructor().parameters()) {
        parts.add(term(link.field(parts.size()), part, origins));
      }
      return link.constructor().apply(parts);
    }
    return sort.isLiteral() || semantics.isEnvironment(sort)
        ? (Term<?>) value
        : ValueHoles.hole(sort, newHole(new Origin(valueCount++, -1), origins));
  }

  /** New holes get negative numbers, since the template's holes count up from 0. */
  private static Name newHole(Origin origin, Map<Name, Origin> origins) {
    Name name = ValueHoles.name(-1 - origins.size());
    origins.put(name, origin);
    return name;
  }
}
