package mdt.core.engine.machine;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.api.rule.Atom;
import mdt.api.rule.Derivation;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.shape.RedexPath;
import mdt.core.support.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Runs compiled rules. A call gives all its distinct answers, in the order of the rules. Those that
 * were costly are remembered, so that a shared subterm is worked on once.
 */
@SuppressWarnings("ReferenceEquality") // Answers that are markers, and terms that are shared.
public final class Machine {
  public static final int WORK_WORTH_REMEMBERING = 24;
  private static final int RULES_BLAMED = 64;
  private static final Derivation[] UNRECORDED = {};

  private static final Answer YES = new Answer(new Term<?>[0], null);

  private static final Answer UNDECIDED = new Answer(new Term<?>[0], null);

  final Procedures procedures;
  private final Language language;
  private final boolean recording;

  public final Operations operations;

  /** How many more calls generated code may make for one premise. */
  public int fuel;

  private final Rule[] deepest = new Rule[RULES_BLAMED];

  private final Memo memo = new Memo();

  /** The steps whose derivations are told apart by their routes, even if they have one result. */
  private @Nullable Relation routed;

  // These two are set during a typing query.
  private @Nullable TypingBudget budget;
  private @Nullable DelayedChoice postponement;

  /** For a recording machine, one that finds out without derivations whether a choice matters. */
  private @Nullable Machine scout;

  private boolean hadChoice;

  private @Nullable Answer branches;
  private @Nullable Procedure lastPassed;
  private @Nullable Term<?> lastPassing;
  private int depth;
  private long work;

  private Machine(Procedures procedures, boolean recording, Operations.PutOff putOff) {
    this.procedures = procedures;
    this.language = procedures.language;
    this.recording = recording;
    this.operations = new Operations(procedures, putOff);
  }

  /** Returns a machine whose answers may hold delayed concatenations and delayed shifts. */
  public static Machine forQueries(Procedures procedures) {
    return new Machine(procedures, /* recording= */ false, Operations.PutOff.SHIFTS_TOO);
  }

  /** Returns a machine whose answers may hold delayed concatenations, but no other call. */
  public static Machine forStepping(Procedures procedures) {
    return new Machine(procedures, /* recording= */ false, Operations.PutOff.CONCATENATIONS);
  }

  /**
   * Returns a machine whose answers have derivations. It takes no short cut, so it is much slower.
   */
  public static Machine recording(Procedures procedures) {
    return new Machine(procedures, /* recording= */ true, Operations.PutOff.NOTHING);
  }

  /**
   * Returns a recording machine that tells two steps apart if they reach one result by different
   * rules.
   */
  public static Machine branching(Procedures procedures, Relation step) {
    Machine machine = recording(procedures);
    machine.routed = step;
    return machine;
  }

  /** Prepares for a query. Typing has a budget, and postpones choices among answers. */
  void begin(Atom query) {
    boolean typing = routed == null && TypingBudget.isTyping(language, query.relation());
    budget = typing ? new TypingBudget(language, query, TypingBudget.Method.COMPILED) : null;
    postponement =
        typing && Iterables.all(query.inputs(), Term::isGround)
            ? new DelayedChoice(procedures)
            : null;
    hadChoice = false;
    depth = 0;
  }

  /** Tells whether a query in this typing had several answers. */
  boolean hadChoice() {
    return hadChoice && budget != null;
  }

  /**
   * Swaps a query's inputs for the equal ones that it is remembered under, if it is. What is then
   * built from them is as like what was built before as can be, and so is remembered too.
   */
  void recall(Procedure procedure, Term<?>[] frame) {
    Memo.Entry known = memo.find(procedure, frame);
    if (known != null) {
      System.arraycopy(known.inputs, 0, frame, 0, known.inputs.length);
    }
  }

  /** Answers the query whose inputs are at the start of the registers. */
  public @Nullable Answer call(Procedure procedure, Term<?>[] frame) {
    Memo.Entry known = memo.find(procedure, frame);
    if (known != null) {
      // Whatever builds on a remembered answer is likely to be built on in turn.
      work += WORK_WORTH_REMEMBERING;
      return known.answers;
    }
    long before = work++;
    Answer found = null;
    depth++;
    for (CompiledRule rule : procedure.table().open(frame)) {
      if (depth > Limits.DERIVATION_DEPTH - RULES_BLAMED) {
        nearTheLimit(rule.rule);
      }
      if (budget != null) {
        budget.spend(rule.rule);
      }
      Derivation[] above = recording ? new Derivation[rule.ops.length] : UNRECORDED;
      int stop = run(rule, 0, rule.ops.length, frame, above);
      if (stop == rule.ops.length && procedure.isTest && !recording) {
        found = YES;
      } else if (stop >= 0) {
        found = finish(rule, stop, frame, above, found, null);
      }
      if (found != null && procedure.isTest) {
        break;
      }
    }
    depth--;
    if (work - before > WORK_WORTH_REMEMBERING && procedure.isRemembered) {
      remember(procedure, frame, found);
      work = before + 1;
    }
    return found;
  }

  private @Nullable Answer test(Instruction.Call call, Term<?>[] caller) {
    Procedure test = call.callee();
    Term<?> only = call.from().length == 1 ? caller[call.from()[0]] : null;
    // A run asks several times in a row whether one term is a value.
    if (test == lastPassed && only != null && only == lastPassing) {
      return YES;
    }
    if (call(test, test.table().receive(caller, call.from())) == null) {
      return null;
    }
    lastPassed = test;
    lastPassing = only;
    return YES;
  }

  private void remember(Procedure procedure, Term<?>[] frame, @Nullable Answer found) {
    Interruption.check();
    memo.store(procedure, frame, found);
  }

  /** Runs some of a rule's instructions, without recording. See the overload. */
  public int run(CompiledRule rule, int from, int to, Term<?>[] frame) {
    return run(rule, from, to, frame, UNRECORDED);
  }

  /**
   * Returns {@code to} if all these instructions pass, the complement of the first that fails, or
   * the first that has several answers, which {@link #finish} must then take up.
   */
  private int run(CompiledRule rule, int from, int to, Term<?>[] frame, Derivation[] above) {
    Instruction[] ops = rule.ops;
    for (int at = from; at < to; at++) {
      if (postponement != null) {
        postponement.guard(ops[at], frame);
      }
      if (!(ops[at] instanceof Instruction.Call call)) {
        if (!operations.perform(ops[at], rule.rule, frame)) {
          return ~at;
        }
        continue;
      }
      // The recursion starts here and not in a helper, since a million levels must fit the stack.
      Procedure callee = call.callee();
      Answer answer = shortCut(call, frame);
      if (answer == UNDECIDED) {
        answer =
            callee.isTest && !recording
                ? test(call, frame)
                : call(callee, callee.table().receive(frame, call.from()));
      }
      if (answer == null) {
        return ~at;
      }
      if (answer.next != null) {
        branches = answer;
        return at;
      }
      accept(answer, call, frame, above, at);
    }
    return to;
  }

  /** Answers a premise without trying rules, if that can be done. */
  private @Nullable Answer shortCut(Instruction.Call call, Term<?>[] frame) {
    RuleTable table = call.callee().table();
    if (operations.putOff(call, frame)) {
      return YES;
    }
    if (table.lookUp != null && !recording) {
      return operations.lookUp(table.lookUp, call, frame) ? YES : null;
    }
    if (table.indexed >= 0) {
      operations.force(frame, call.from()[table.indexed]);
    }
    CompiledRule[] rules = table.rules(frame, call.from());
    if (rules.length == 0) {
      return null;
    }
    return call.callee().isTest && !recording && rules[0].ops.length == 0 ? YES : UNDECIDED;
  }

  /** Decides a premise without outputs. */
  public boolean holds(Instruction.Call call, Term<?>[] frame) {
    Answer answer = shortCut(call, frame);
    return (answer == UNDECIDED ? test(call, frame) : answer) != null;
  }

  private static void accept(
      Answer answer, Instruction.Call call, Term<?>[] frame, Derivation[] above, int at) {
    for (int i = 0; i < answer.outputs.length; i++) {
      frame[call.to() + i] = answer.outputs[i];
    }
    if (answer.derivation != null) {
      above[at] = answer.derivation;
    }
  }

  /**
   * Returns all the answers of a rule that {@link #run} has taken to its end, or left at a call
   * with several.
   */
  public @Nullable Answer finish(CompiledRule rule, int stop, Term<?>[] frame) {
    return finish(rule, stop, frame, UNRECORDED, null, null);
  }

  /** Reports, while the registers still show why, each instruction at which a rule fails. */
  void findFailures(CompiledRule rule, Term<?>[] frame, IntConsumer failed) {
    Derivation[] above = new Derivation[rule.ops.length];
    finish(rule, run(rule, 0, rule.ops.length, frame, above), frame, above, null, failed);
  }

  private @Nullable Answer finish(
      CompiledRule rule,
      int stop,
      Term<?>[] frame,
      Derivation[] above,
      @Nullable Answer earlier,
      @Nullable IntConsumer failed) {
    if (stop == rule.ops.length) {
      return added(
          earlier,
          new Answer(
              Operations.gather(frame, rule.outputs),
              recording ? rule.derivation(frame, above) : null),
          rule.rule);
    }
    if (stop < 0) {
      if (failed != null) {
        failed.accept(~stop);
      }
      return earlier;
    }
    Answer found = earlier;
    Answer choices = Objects.requireNonNull(branches);
    DelayedChoice.Results same =
        failed == null ? withoutChoosing(rule, stop, frame, choices) : null;
    if (same != null && !recording) {
      for (Answer answer = same.answers(); answer != null; answer = answer.next) {
        found = added(found, new Answer(answer.outputs, null), rule.rule);
      }
      return found;
    }
    // A derivation needs an answer even if it does not matter which, and then the first will do.
    for (Answer answer = choices; answer != null; answer = same == null ? answer.next : null) {
      Interruption.check();
      if (budget != null) {
        budget.spend(rule.rule);
      }
      accept(answer, (Instruction.Call) rule.ops[stop], frame, above, stop);
      found =
          finish(
              rule,
              run(rule, stop + 1, rule.ops.length, frame, above),
              frame,
              above,
              found,
              failed);
    }
    return found;
  }

  /** Returns the rule's results if they are the same for all the answers of one of its premises. */
  private DelayedChoice.@Nullable Results withoutChoosing(
      CompiledRule rule, int at, Term<?>[] frame, Answer choices) {
    if (postponement == null) {
      return null;
    }
    Machine runner = recording ? scout() : this;
    Term<?>[] copy = frame.clone();
    System.arraycopy(
        choices.outputs, 0, copy, ((Instruction.Call) rule.ops[at]).to(), choices.outputs.length);
    int level = depth;
    runner.depth = level;
    DelayedChoice.Results results =
        postponement.attempt(
            rule,
            at,
            choices.outputs.length,
            copy,
            () -> runner.finish(rule, runner.run(rule, at + 1, rule.ops.length, copy), copy));
    depth = level;
    return results;
  }

  private Machine scout() {
    if (scout == null) {
      scout = forQueries(procedures);
    }
    scout.budget = budget;
    scout.postponement = postponement;
    return scout;
  }

  private Answer added(@Nullable Answer earlier, Answer answer, Rule rule) {
    if (earlier == null) {
      return answer;
    }
    hadChoice = true;
    int count = 1;
    for (Answer last = earlier; !isSame(last, answer, rule); last = last.next) {
      if (++count > Limits.ANSWERS) {
        throw new LimitExceeded(
            "answer limit: "
                + describe(rule)
                + " gives more than "
                + Limits.ANSWERS
                + " answers to one query");
      }
      if (last.next == null) {
        last.next = answer;
        break;
      }
    }
    return earlier;
  }

  private boolean isSame(Answer first, Answer second, Rule rule) {
    return Arrays.equals(first.outputs, second.outputs)
        && (routed == null
            || !language.leadsTo(rule.judgment(), routed)
            || RedexPath.isSame(
                language,
                Objects.requireNonNull(first.derivation),
                Objects.requireNonNull(second.derivation)));
  }

  /** The rules that recur among the last few are the ones that loop, if any do. */
  private void nearTheLimit(Rule rule) {
    if (depth <= Limits.DERIVATION_DEPTH) {
      deepest[Limits.DERIVATION_DEPTH - depth] = rule;
      return;
    }
    List<Rule> last = Arrays.asList(deepest);
    List<Rule> recurring =
        last.stream().distinct().filter(one -> Collections.frequency(last, one) > 1).toList();
    throw new LimitExceeded(
        "derivation limit: more than "
            + Limits.DERIVATION_DEPTH
            + " rules deep, which may be a loop through "
            + (recurring.isEmpty() ? List.of(rule) : recurring)
                .stream().map(this::describe).collect(Collectors.joining(" and ")));
  }

  private String describe(Rule rule) {
    return "rule " + rule + " of " + language.owner(rule);
  }
}
