package mdt.core.eval;

import com.google.common.collect.Lists;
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
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Runs a term that is compiled only when it is first needed, since run-time values decide what it
 * is: a function's body, a branch or a type. Each version is compiled once.
 */
@SuppressWarnings("ReferenceEquality") // Code is known by its identity.
final class SpecialisedCall {
  private static final int MOST_VERSIONS = 1_000;
  private static final Object A_VALUE = new Object();

  /**
   * Where a routine's variable comes from: a slot of the frame, a value that was met, or a hole of
   * code that was met.
   */
  private record Origin(int met, int index) {}

  /** The routine for one shape of the keys. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared, and are read very often.
  private record Version(
      Object[] shape, Linker.Routine routine, Origin[] origins, @Nullable Version next) {}

  private final ConstructContext context;
  private final Term<?> template;
  private final Var<?>[] keys;
  private final int[] keySlots;
  private final boolean[] keyHoldsCode;
  private final Map<Name, Origin> fromTheFrame = new HashMap<>();
  private final List<Name> variables;
  private final Map<Integer, Version> versions = new HashMap<>();

  // What the last look at the keys found. No call comes between that and its use.
  private Object[] shape = new Object[8];
  private Object[] met = new Object[4];
  private int shapeSize;
  private int metSize;
  private @Nullable Version last;

  /**
   * Prepares to run a term in which some letters stand for what their slots will hold.
   *
   * @param variables those that it may look up, with their slots
   */
  SpecialisedCall(
      ConstructContext context,
      Term<?> template,
      Map<Var<?>, Integer> keys,
      Map<Name, Integer> variables) {
    this.context = context;
    this.template = template;
    this.keys = keys.keySet().toArray(new Var<?>[0]);
    this.keySlots = Ints.toArray(keys.values());
    this.keyHoldsCode =
        Booleans.toArray(
            Lists.transform(List.of(this.keys), key -> context.semantics.holdsCode(key.sort())));
    this.variables = List.copyOf(variables.keySet());
    variables.forEach((name, slot) -> fromTheFrame.put(name, new Origin(-1, slot)));
    context.dispatcher.names(template).stream()
        .filter(ValueHoles::isHole)
        .forEach(hole -> fromTheFrame.put(hole, new Origin(-1, context.slotOf(hole))));
  }

  Code compile() {
    return context.at.scope().call(this::routine, this::frame);
  }

  private Object routine(Object[] frame) {
    shapeSize = 0;
    metSize = 0;
    for (int i = 0; i < keySlots.length; i++) {
      if (keyHoldsCode[i]) {
        look(frame[keySlots[i]]);
      } else {
        note(Values.toPlain(frame[keySlots[i]]));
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
          origin.met() < 0
              ? caller[origin.index()]
              : origin.index() < 0
                  ? met[origin.met()]
                  : ((Suspended) met[origin.met()]).values()[origin.index()];
    }
    return frame;
  }

  private void look(Object value) {
    if (value instanceof Suspended code) {
      note(code.term());
      note(code.holes());
      meet(code);
    } else if (value instanceof Data link
        && context.semantics.isEnvironment(link.constructor().sort())) {
      for (int i = 0; i < 3; i++) {
        look(link.field(i));
      }
    } else if (value instanceof Term<?> term
        && (term instanceof Literal || context.semantics.isEnvironment(term.sort()))) {
      note(term);
    } else {
      note(A_VALUE);
      meet(value);
    }
  }

  private void note(Object part) {
    shape = shapeSize == shape.length ? Arrays.copyOf(shape, 2 * shapeSize) : shape;
    shape[shapeSize++] = part;
  }

  private void meet(Object value) {
    met = metSize == met.length ? Arrays.copyOf(met, 2 * metSize) : met;
    met[metSize++] = value;
  }

  private boolean fits(Version version) {
    Object[] known = version.shape();
    boolean fits = known.length == shapeSize;
    for (int i = 0; fits && i < known.length; i++) {
      fits =
          known[i] == shape[i]
              || (known[i] instanceof Term<?> first
                  && shape[i] instanceof Term<?> second
                  && Rewriting.areAlike(first, second));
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
    metSize = 0;
    for (int i = 0; i < keys.length; i++) {
      terms.put(
          keys[i],
          keyHoldsCode[i]
              ? term(frame[keySlots[i]], keys[i].sort(), origins)
              : Values.toPlain(frame[keySlots[i]]));
    }
    Term<?> term = Substitution.evaluate(context.semantics.scopes, template.substitute(terms::get));
    List<Name> parameters = new ArrayList<>();
    Linker.Routine routine = context.dispatcher.routine(term, variables, parameters);
    return new Version(
        Arrays.copyOf(shape, shapeSize),
        routine,
        parameters.stream().map(origins::get).toArray(Origin[]::new),
        next);
  }

  /** Returns the term that {@link #look} has seen, with a new hole for each value. */
  private Term<?> term(Object value, Sort<?> sort, Map<Name, Origin> origins) {
    if (value instanceof Suspended code) {
      Map<Name, Name> renamed = new HashMap<>();
      for (int i = 0; i < code.holes().length; i++) {
        renamed.put(code.holes()[i], newHole(new Origin(metSize, i), origins));
      }
      metSize++;
      return renamed.isEmpty() ? code.term() : ValueHoles.rename(code.term(), renamed);
    }
    if (value instanceof Data link && context.semantics.isEnvironment(sort)) {
      List<Term<?>> parts = new ArrayList<>();
      link.constructor()
          .parameters()
          .forEach(part -> parts.add(term(link.field(parts.size()), part, origins)));
      return link.constructor().apply(parts);
    }
    return sort.isLiteral() || context.semantics.isEnvironment(sort)
        ? (Term<?>) value
        : ValueHoles.hole(sort, newHole(new Origin(metSize++, -1), origins));
  }

  /** The holes of the template have numbers from 0 up. */
  private static Name newHole(Origin origin, Map<Name, Origin> origins) {
    Name name = ValueHoles.name(-1 - origins.size());
    origins.put(name, origin);
    return name;
  }
}
