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

/** Immutable, so threads that race to make it do no harm. */
public final class RuleTable {
  public final int registers;

  /** The first register after the inputs and the arguments of the indexed one. */
  public final int firstFree;

  public final @Nullable LookUp lookUp;
  final @Nullable Concatenation concatenation;
  public final int inputs;
  public final int indexed;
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
      most = Math.max(most, next.registers);
    }
    registers = most;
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

  /** Returns the rules that may fit what a call would pass. */
  public CompiledRule[] rules(Term<?>[] caller, int[] from) {
    CompiledRule[] own = indexed < 0 ? null : own(caller[from[indexed]]);
    return own == null ? forAnyTerm : own;
  }

  /** Returns the rules for one of the heads. */
  public CompiledRule[] rules(Constructor<?> head) {
    return byConstructor[head.number()];
  }

  /** Tells whether any rule may fit the inputs in some registers. */
  public boolean hasRules(Term<?>[] frame) {
    return indexed < 0 ? forAnyTerm.length > 0 : hasRules(frame[indexed]);
  }

  /** Tells whether any rule may fit this as the indexed input. */
  public boolean hasRules(Term<?> input) {
    return own(input) != null || forAnyTerm.length > 0;
  }

  /** Returns new registers that hold what a call passes. */
  Term<?>[] receive(Term<?>[] caller, int[] from) {
    Term<?>[] callee = new Term<?>[registers];
    for (int i = 0; i < from.length; i++) {
      callee[i] = caller[from[i]];
    }
    return callee;
  }

  /**
   * Returns the rules that may fit the inputs, having put the indexed one's arguments after them.
   */
  public CompiledRule[] open(Term<?>[] frame) {
    CompiledRule[] rules = indexed < 0 ? null : own(frame[indexed]);
    if (rules == null) {
      return forAnyTerm;
    }
    Node<?> node = (Node<?>) frame[indexed];
    for (int i = 0; i < node.arity(); i++) {
      frame[inputs + i] = node.argument(i);
    }
    return rules;
  }

  /**
   * Returns the register in which {@link #open} puts an argument of an input, if it puts it in one
   * and no rule can see the input but through its arguments; and otherwise -1.
   */
  public int soleRegister(int input, int argument) {
    return input == indexed && forAnyTerm.length == 0 ? inputs + argument : -1;
  }

  /** Returns the rules for registers that are open already. */
  public CompiledRule[] reopen(Term<?>[] frame) {
    return Objects.requireNonNull(own(frame[indexed]));
  }

  /** Builds the indexed input anew from the registers of its arguments. */
  public Term<?> close(Term<?> opened, Term<?>[] frame) {
    Node<?> node = (Node<?>) opened;
    return node.constructor().apply(Arrays.copyOfRange(frame, inputs, inputs + node.arity()));
  }

  private CompiledRule @Nullable [] own(Term<?> term) {
    int number = term.constructorNumber();
    return number >= 0 && number < byConstructor.length ? byConstructor[number] : null;
  }
}
