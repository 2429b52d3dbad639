package mdt.core.engine.machine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.shape.Concatenation;
import mdt.core.engine.shape.LookUp;
import org.jspecify.annotations.Nullable;

/**
 * The compiled rules of a judgment, indexed by the constructor of one input, as in Prolog's
 * first-argument indexing.
 *
 * <p>A call's registers hold first the inputs, then the arguments of the indexed input, and then
 * the rule's own values. Registers in which those arguments have been filled in are <em>open</em>.
 *
 * <p>A table is immutable, so threads that race to make one do no harm.
 */
public final class RuleTable {
  public final int registerCount;

  /** The first register after the inputs and the arguments of the indexed one. */
  public final int firstFree;

  public final @Nullable LookUp lookUp;
  final @Nullable Concatenation concatenation;
  public final int inputs;

  /** Which input is indexed, or -1. */
  public final int indexed;

  /** The rules for a term whose constructor is none of the {@link #heads}. */
  public final CompiledRule[] forAnyTerm;

  /** The constructors that have rules of their own. */
  public final Set<Constructor<?>> heads = new LinkedHashSet<>();

  private final CompiledRule[][] byConstructor;

  RuleTable(Judgment judgment, Procedures procedures) {
    Language language = procedures.language;
    List<Rule> rules = language.rules(judgment);

    inputs = Procedure.inputsBefore(judgment, judgment.positions().size());
    int position = language.indexedPosition(judgment);
    indexed = Procedure.indexedInput(judgment, language);

    int firstFree = inputs;
    int numbers = 0;
    for (Rule rule : rules) {
      if (indexed >= 0
          && rule.conclusion().argument(position) instanceof Node<?> node
          && !node.isCall()) {
        heads.add(node.constructor());
        firstFree = Math.max(firstFree, inputs + node.arity());
        numbers = Math.max(numbers, node.constructor().number() + 1);
      }
    }
    Map<Rule, CompiledRule> compiled = new HashMap<>();

    int most = firstFree;
    for (Rule rule : rules) {
      CompiledRule next = new CompiledRule(rule, compiled.size(), indexed, firstFree, procedures);
      compiled.put(rule, next);
      most = Math.max(most, next.registerCount);
    }
    registerCount = most;
    this.firstFree = firstFree;
    forAnyTerm = select(language.candidates(judgment, null), compiled);
    byConstructor = new CompiledRule[numbers][];
    for (Constructor<?> head : heads) {
      byConstructor[head.number()] = select(language.candidates(judgment, head), compiled);
    }
    lookUp = LookUp.of(judgment, language);
    concatenation = Concatenation.of(judgment, language).orElse(null);
  }

  private static CompiledRule[] select(List<Rule> rules, Map<Rule, CompiledRule> compiled) {
    CompiledRule[] selected = new CompiledRule[rules.size()];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = Objects.requireNonNull(compiled.get(rules.get(i)));
    }
    return selected;
  }

  /**
   * Returns the rules that may fit a call, whose inputs are in the caller's registers at {@code
   * from}.
   */
  public CompiledRule[] rules(Term<?>[] caller, int[] from) {
    CompiledRule[] own = indexed < 0 ? null : own(caller[from[indexed]]);
    return own == null ? forAnyTerm : own;
  }

  /** Returns the rules for one of the heads. */
  public CompiledRule[] rules(Constructor<?> head) {
    return byConstructor[head.number()];
  }

  /** Tells whether any rule may fit the inputs in some registers. */
  public boolean hasRules(Term<?>[] registers) {
    return indexed < 0 ? forAnyTerm.length > 0 : hasRules(registers[indexed]);
  }

  /** Tells whether any rule may fit a query with this term as its indexed input. */
  public boolean hasRules(Term<?> input) {
    return own(input) != null || forAnyTerm.length > 0;
  }

  /** Returns new registers for a call, with its inputs copied from the caller's. */
  Term<?>[] receive(Term<?>[] caller, int[] from) {
    Term<?>[] callee = new Term<?>[registerCount];
    for (int i = 0; i < from.length; i++) {
      callee[i] = caller[from[i]];
    }
    return callee;
  }

  /** Opens the registers, and returns the rules that may fit their inputs. */
  public CompiledRule[] open(Term<?>[] registers) {
    CompiledRule[] rules = indexed < 0 ? null : own(registers[indexed]);
    if (rules == null) {
      return forAnyTerm;
    }
    Node<?> node = (Node<?>) registers[indexed];
    for (int i = 0; i < node.arity(); i++) {
      registers[inputs + i] = node.argument(i);
    }
    return rules;
  }

  /**
   * Returns the register in which {@link #open} puts an argument of an input. It returns -1 if that
   * input is not indexed, or if some rule reads the input as a whole.
   */
  public int soleRegister(int input, int argument) {
    return input == indexed && forAnyTerm.length == 0 ? inputs + argument : -1;
  }

  /** Returns the rules for registers that are open already. */
  public CompiledRule[] reopen(Term<?>[] registers) {
    return Objects.requireNonNull(own(registers[indexed]));
  }

  /** Rebuilds the indexed input from the registers of its arguments, which may have changed. */
  public Term<?> close(Term<?> opened, Term<?>[] registers) {
    Node<?> node = (Node<?>) opened;
    return node.constructor().apply(Arrays.copyOfRange(registers, inputs, inputs + node.arity()));
  }

  private CompiledRule @Nullable [] own(Term<?> term) {
    int number = term.constructorNumber();
    return number >= 0 && number < byConstructor.length ? byConstructor[number] : null;
  }
}
