package mdt.core.derive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.shape.Concatenation;
import mdt.core.term.scope.Scopes;
import org.jspecify.annotations.Nullable;

/** A judgment's rules, compiled when first asked and indexed by the constructor of one input. */
final class Procedure {
  /** Immutable, so threads that race to make it do no harm. */
  static final class Table {
    final int registers;

    /** The first register after the inputs and the arguments of the indexed one. */
    final int firstFree;

    final @Nullable LookUp lookUp;
    final @Nullable Concatenation concatenation;
    final int inputs;
    final int indexed;
    final CompiledRule[] forAnyTerm;

    /** The constructors that have rules of their own. */
    final Set<Constructor<?>> heads = new LinkedHashSet<>();

    private final CompiledRule[][] byConstructor;

    private Table(Judgment judgment, Language language, Function<Judgment, Procedure> procedures) {
      List<Rule> rules = language.rules(judgment);
      Scopes scopes = language.scopes();
      inputs = inputsBefore(judgment, judgment.positions().size());
      int position = language.indexedPosition(judgment);
      indexed = indexedInput(judgment, language);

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
        CompiledRule next =
            new CompiledRule(rule, compiled.size(), indexed, firstFree, scopes, procedures);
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
      lookUp = LookUp.recognise(rules, language, scopes);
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
    CompiledRule[] rules(Term<?>[] caller, int[] from) {
      CompiledRule[] own = indexed < 0 ? null : own(caller[from[indexed]]);
      return own == null ? forAnyTerm : own;
    }

    /** Returns the rules for one of the heads. */
    CompiledRule[] rules(Constructor<?> head) {
      return byConstructor[head.number()];
    }

    /** Tells whether any rule may fit the inputs in some registers. */
    boolean hasRules(Term<?>[] frame) {
      return indexed < 0 ? forAnyTerm.length > 0 : hasRules(frame[indexed]);
    }

    /** Tells whether any rule may fit this as the indexed input. */
    boolean hasRules(Term<?> input) {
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
    CompiledRule[] open(Term<?>[] frame) {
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
     * Returns the register in which {@link #open} puts an argument of an input, if it puts it in
     * one and no rule can see the input but through its arguments; and otherwise -1.
     */
    int soleRegister(int input, int argument) {
      return input == indexed && forAnyTerm.length == 0 ? inputs + argument : -1;
    }

    /** Returns the rules for registers that are open already. */
    CompiledRule[] reopen(Term<?>[] frame) {
      return Objects.requireNonNull(own(frame[indexed]));
    }

    /** Builds the indexed input anew from the registers of its arguments. */
    Term<?> close(Term<?> opened, Term<?>[] frame) {
      Node<?> node = (Node<?>) opened;
      return node.constructor().apply(Arrays.copyOfRange(frame, inputs, inputs + node.arity()));
    }

    private CompiledRule @Nullable [] own(Term<?> term) {
      int number = term.constructorNumber();
      return number >= 0 && number < byConstructor.length ? byConstructor[number] : null;
    }
  }

  final Judgment judgment;
  final int inputs;

  /** Whether it has no outputs, so that one answer is all of them. */
  final boolean isTest;

  /** Whether to remember its answers. A look-up in a finite map costs less than one in the memo. */
  final boolean isRemembered;

  private final Language language;
  private final Function<Judgment, Procedure> procedures;
  private @Nullable Table table;

  Procedure(Judgment judgment, Language language, Function<Judgment, Procedure> procedures) {
    this.judgment = judgment;
    this.inputs = inputsBefore(judgment, judgment.positions().size());
    this.isTest = inputs == judgment.positions().size();
    this.isRemembered = !language.owner(judgment).isDerived(judgment);
    this.language = language;
    this.procedures = procedures;
  }

  Table table() {
    Table made = table;
    if (made == null) {
      made = new Table(judgment, language, procedures);
      table = made;
    }
    return made;
  }

  /**
   * Returns its shape if it is a look-up. Unlike the table, this may be asked of a judgment without
   * modes.
   */
  @Nullable LookUp lookUp() {
    return language.isModed(judgment) ? table().lookUp : null;
  }

  /** Returns which input tells most of a judgment's rules apart, or -1. */
  static int indexedInput(Judgment judgment, Language language) {
    int position = language.indexedPosition(judgment);
    return judgment.isInput(position) ? inputsBefore(judgment, position) : -1;
  }

  static int inputsBefore(Judgment judgment, int position) {
    int count = 0;
    for (int i = 0; i < position; i++) {
      count += judgment.isInput(i) ? 1 : 0;
    }
    return count;
  }
}
