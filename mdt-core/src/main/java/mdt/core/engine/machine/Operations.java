package mdt.core.engine.machine;

import java.util.Arrays;
import mdt.api.rule.Primitive;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.engine.shape.Concatenation;
import mdt.core.engine.shape.LookUp;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import org.jspecify.annotations.Nullable;

/** Carries out the instructions that ask no judgment, and the look-ups that need no rules. */
public final class Operations {
  private final PrimitiveRunner primitives;
  private final Scopes scopes;

  /** What a register may hold that is still to be carried out. */
  enum PutOff {
    NOTHING,
    CONCATENATIONS,
    SHIFTS_TOO
  }

  private final PutOff putOff;

  private final Ropes ropes;

  private final LookUps lookUps;

  Operations(Procedures procedures, PutOff putOff) {
    this.primitives = procedures.primitives;
    this.scopes = procedures.language.scopes();
    this.lookUps = new LookUps(scopes);
    this.putOff = putOff;
    this.ropes = new Ropes(scopes);
  }

  /** Tells whether an instruction passes. */
  boolean perform(Instruction op, Rule rule, Term<?>[] frame) {
    if (op instanceof Instruction.Build build) {
      frame[build.to()] = build.constructor().gather(frame, build.from());
    } else if (op instanceof Instruction.Unpack unpack) {
      return unpack(unpack, frame);
    } else if (op instanceof Instruction.Load load) {
      frame[load.to()] = load.constant();
    } else if (op instanceof Instruction.Compare compare) {
      return forced(frame[compare.left()]).equals(forced(frame[compare.right()]))
          == compare.equal();
    } else if (op instanceof Instruction.Apply apply) {
      frame[apply.to()] = apply(apply.function().gather(frame, apply.from()));
    } else if (op instanceof Instruction.Unshift unshift) {
      return put(unshift(unshift, frame[unshift.from()]), frame, unshift.to());
    } else {
      Instruction.Compute compute = (Instruction.Compute) op;
      int[] from = compute.from();
      frame[compute.to()] =
          compute(compute.primitive(), rule, frame[from[0]], frame[from[from.length - 1]]);
    }
    return true;
  }

  private boolean unpack(Instruction.Unpack unpack, Term<?>[] frame) {
    force(frame, unpack.from());
    if (!(frame[unpack.from()] instanceof Node<?> node)
        || node.constructorNumber() != unpack.constructor().number()) {
      return false;
    }
    for (int i = 0; i < node.arity(); i++) {
      frame[unpack.to() + i] = node.argument(i);
    }
    return true;
  }

  private static boolean put(@Nullable Term<?> found, Term<?>[] frame, int register) {
    if (found != null) {
      frame[register] = found;
    }
    return found != null;
  }

  /** Carries out what was put off, if it hides the form of the term in a register. */
  public void force(Term<?>[] frame, int register) {
    if (frame[register].isCall()) {
      frame[register] = forced(frame[register]);
    }
  }

  private Term<?> forced(Term<?> term) {
    return putOff == PutOff.NOTHING ? term : Substitution.evaluate(scopes, ropes.flatten(term));
  }

  /** Returns a term without the concatenations that were put off. */
  public Term<?> flatten(Term<?> term) {
    return ropes.flatten(term);
  }

  /** Tells whether one of the first registers may hold such a concatenation. */
  public boolean mayHoldRopes(Term<?>[] frame, int count) {
    return !ropes.isEmpty()
        && Arrays.stream(frame, 0, count).anyMatch(term -> term != null && term.hasCall());
  }

  /**
   * Puts off a call that concatenates, and tells whether it did. Any other call is given flat
   * lists.
   */
  boolean putOff(Instruction.Call call, Term<?>[] frame) {
    Concatenation shape = call.callee().table().concatenation;
    if (putOff != PutOff.NOTHING
        && shape != null
        && call.onlyHandedUp()
        && put(
            ropes.putOff(shape, frame[call.from()[0]], frame[call.from()[1]]), frame, call.to())) {
      return true;
    }
    for (int i = 0; !ropes.isEmpty() && i < call.from().length; i++) {
      frame[call.from()[i]] = ropes.flatten(frame[call.from()[i]]);
    }
    return false;
  }

  public Term<?> apply(Node<?> call) {
    Node<?> flat = (Node<?>) ropes.flatten(call);
    return putOff == PutOff.SHIFTS_TOO
        ? Substitution.lazily(scopes, flat)
        : Substitution.evaluate(scopes, flat);
  }

  public @Nullable Term<?> unshift(Instruction.Unshift unshift, Term<?> term) {
    return Substitution.unshift(scopes, unshift.kind(), unshift.cutoff(), ropes.flatten(term));
  }

  public Term<?> compute(Primitive primitive, Rule rule, Term<?> first, Term<?> last) {
    return primitives.run(primitive, first, last, rule);
  }

  /** Tells whether a call of a look-up passes. */
  boolean lookUp(LookUp shape, Instruction.Call call, Term<?>[] frame) {
    Term<?> found =
        find(shape, frame[call.from()[shape.list()]], frame[call.from()[1 - shape.list()]]);
    return shape.isAbsence() ? found != null : put(found, frame, call.to());
  }

  public @Nullable Term<?> find(LookUp shape, Term<?> list, Term<?> key) {
    return lookUps.find(shape, list, key);
  }

  public static Term<?>[] gather(Term<?>[] frame, int[] from) {
    Term<?>[] terms = new Term<?>[from.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = frame[from[i]];
    }
    return terms;
  }
}
