package mdt.core.engine.machine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.engine.shape.LookUp;
import mdt.core.term.Subterms;
import org.jspecify.annotations.Nullable;

/**
 * Postpones the choice among a premise's answers. If {@code any} has two types, then in {@code let
 * a = any in let b = any in succ a} the type of {@code b} does not matter, and trying both would
 * double the work at each such binding.
 *
 * <p>So the rest of the rule first runs once, with a placeholder for each output of the premise. If
 * no instruction looks into a placeholder, and no result holds one, then every answer would have
 * given these same results. Otherwise the attempt is dropped and the answers are tried in turn.
 */
final class DelayedChoice {

  /** The results of a rule, whichever answer its premise gives. */
  record Results(@Nullable Answer answers) {}

  /** A premise of a rule, at one place in the program. */
  private record Choice(Instruction.Call premise, @Nullable Term<?> subject) {}

  /** Leaves an attempt, because an instruction must know more of a term. */
  private static final class Needed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Set<Term<?>> placeholders = new HashSet<>();

    Needed(Term<?> term) {
      super(null, null, false, false);
      placeholders.addAll(placeholdersIn(List.of(term)));
    }
  }

  private final Procedures procedures;
  private final Set<Choice> mattered = new HashSet<>();
  private final Set<Sort<?>> sorts = new HashSet<>();

  private int made;
  private int open;

  DelayedChoice(Procedures procedures) {
    this.procedures = procedures;
  }

  /**
   * Puts placeholders in the registers for a premise's outputs, and runs the rest of the rule.
   * Returns null if the choice of answer may matter.
   */
  @Nullable Results attempt(
      CompiledRule rule, int at, int outputs, Term<?>[] frame, Supplier<@Nullable Answer> rest) {
    Instruction.Call premise = (Instruction.Call) rule.ops[at];
    int indexed = procedures.get(rule.rule.judgment()).table().indexed;
    Choice choice = new Choice(premise, indexed < 0 ? null : frame[indexed]);
    // A choice that mattered once is likely to again, and each failed attempt is wasted work.
    if (mattered.contains(choice)) {
      return null;
    }
    List<Term<?>> own = new ArrayList<>();
    for (int i = 0; i < outputs; i++) {
      Sort<?> sort = frame[premise.to() + i].sort();
      sorts.add(sort);
      own.add(sort.variable("choice").withSerial(++made));
      frame[premise.to() + i] = own.get(i);
    }
    open++;
    try {
      Answer answers = rest.get();
      List<Term<?>> results = new ArrayList<>();
      for (Answer answer = answers; answer != null; answer = answer.next) {
        Stream.of(answer.outputs).forEach(results::add);
      }
      if (placeholdersIn(results).stream().noneMatch(own::contains)) {
        return new Results(answers);
      }
    } catch (Needed needed) {
      if (own.stream().noneMatch(needed.placeholders::contains)) {
        throw needed;
      }
    } finally {
      open--;
    }
    mattered.add(choice);
    return null;
  }

  private static List<Term<?>> placeholdersIn(List<Term<?>> terms) {
    return Subterms.distinct(terms.stream().filter(term -> !term.isGround()).toList()).stream()
        .filter(Var.class::isInstance)
        .toList();
  }

  /** Leaves the attempts whose placeholders an instruction would look into. */
  void guard(Instruction op, Term<?>[] frame) {
    if (open == 0) {
      return;
    }
    if (op instanceof Instruction.Unpack unpack) {
      requireForm(frame[unpack.from()]);
    } else if (op instanceof Instruction.Compare compare) {
      requireWhole(frame[compare.left()]);
      requireWhole(frame[compare.right()]);
    } else if (op instanceof Instruction.Unshift unshift) {
      requireWhole(frame[unshift.from()]);
    } else if (op instanceof Instruction.Compute compute) {
      requireWhole(frame, compute.from());
    } else if (op instanceof Instruction.Call call) {
      guard(call.callee().table(), call.from(), frame);
    }
  }

  /** A call is guarded only in what it decides without running instructions. */
  private void guard(RuleTable callee, int[] from, Term<?>[] frame) {
    LookUp lookUp = callee.lookUp;
    if (callee.concatenation != null || (lookUp != null && mayHideKeys(lookUp))) {
      requireWhole(frame, from);
    } else if (lookUp != null) {
      requireWhole(frame[from[1 - lookUp.list()]]);
    } else if (callee.indexed >= 0) {
      requireForm(frame[from[callee.indexed]]);
    }
  }

  /** Tells whether a placeholder could stand for a link of the list, or for any part of a key. */
  private boolean mayHideKeys(LookUp lookUp) {
    Sort<?> key = lookUp.link().parameters().get(lookUp.key());
    return sorts.contains(lookUp.link().sort()) || sorts.contains(key) || !key.isLiteral();
  }

  private static void requireForm(Term<?> term) {
    if (term instanceof Var || term.isCall()) {
      requireWhole(term);
    }
  }

  private static void requireWhole(Term<?>[] frame, int[] registers) {
    for (int register : registers) {
      requireWhole(frame[register]);
    }
  }

  private static void requireWhole(Term<?> term) {
    if (!term.isGround()) {
      throw new Needed(term);
    }
  }
}
