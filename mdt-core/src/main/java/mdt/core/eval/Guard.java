package mdt.core.eval;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mdt.api.eval.Code;
import mdt.api.eval.Integers;
import mdt.api.rule.Atom;
import mdt.api.rule.Comparison;
import mdt.api.rule.Judgment;
import mdt.api.rule.Primitive;
import mdt.api.rule.Relation;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.rule.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the patterns and conditions of one rule into a test of run-time values, or throws {@link
 * Unfit}.
 */
final class Guard {
  /** Fills slots, and tells whether the rule applies. */
  interface Test {
    boolean passes(Object[] frame);
  }

  private static final Term<?> YES = Sort.TRUTH.literal(true);
  private static final Term<?> NO = Sort.TRUTH.literal(false);

  private final Helpers helpers;
  private final Forms forms;
  private final Semantics semantics;
  private final Values values;
  private final Registers registers;
  private final Map<Term<?>, Source> known = new HashMap<>();
  private final Set<Source> checked = new HashSet<>();

  // A test is made last, when it is known which slots are read.
  private final List<Supplier<Test>> tests = new ArrayList<>();
  private boolean mayFail;
  private boolean impossible;

  Guard(Helpers helpers, Registers registers) {
    this.helpers = helpers;
    this.forms = helpers.forms;
    this.semantics = forms.semantics;
    this.values = forms.values;
    this.registers = registers;
  }

  boolean alwaysPasses() {
    return !mayFail && !impossible;
  }

  boolean isEmpty() {
    return tests.isEmpty();
  }

  boolean isImpossible() {
    return impossible;
  }

  Source newSource(boolean evaluated) {
    return Source.onDemand(registers, evaluated);
  }

  Source source(Term<?> letter) {
    Source source = known.get(letter);
    if (source == null) {
      throw new Unfit("needs " + letter + ", which only a step among its premises gives");
    }
    return source;
  }

  boolean knows(Term<?> letter) {
    return known.containsKey(letter);
  }

  boolean isEvaluated(Source source) {
    return source.evaluated || checked.contains(source);
  }

  /** Returns the whole test, unless there is nothing to do. */
  @Nullable Test finish() {
    Test all = null;
    for (Supplier<Test> next : Lists.reverse(tests)) {
      Test first = next.get();
      Test rest = all;
      all = rest == null ? first : frame -> first.passes(frame) && rest.passes(frame);
    }
    return all;
  }

  private void require(Test test) {
    mayFail = true;
    tests.add(() -> test);
  }

  Source compute(Code code, boolean evaluated) {
    int slot = registers.slot();
    tests.add(
        () ->
            frame -> {
              frame[slot] = code.run(frame);
              return true;
            });
    return Source.at(slot, evaluated);
  }

  void match(Term<?> pattern, Source source) {
    if (pattern instanceof Var && known.putIfAbsent(pattern, source) == null) {
      return;
    }
    if (!(pattern instanceof Node<?> node)) {
      compare(build(pattern), read(source), /* equal= */ true);
    } else if (source.fixed instanceof Node<?> fixed && !node.isCall()) {
      if (Holes.isGiven(fixed)) {
        throw new Restart();
      }
      if (node.constructor().built(fixed)) {
        IntStream.range(0, node.arity())
            .forEach(i -> match(node.argument(i), Source.of(fixed.argument(i), registers)));
      } else {
        impossible = true;
        node.forEachVariable(letter -> known.putIfAbsent(letter, newSource(false)));
      }
    } else {
      int slot = source.slot();
      int place = tests.size();
      Unpacking unpacking = unpack(node, isEvaluated(source));
      tests.add(
          place,
          () -> {
            Unpacking.Fields fields = unpacking.finish();
            return frame -> {
              Object value = frame[slot];
              if (values.number(value) != fields.constructor()) {
                return false;
              }
              fields.copy(value, frame);
              return true;
            };
          });
    }
  }

  /**
   * Matches the arguments of a pattern, and leaves it to the caller to compare its constructor and
   * copy the fields.
   */
  Unpacking unpack(Node<?> pattern, boolean evaluated) {
    Constructor<?> constructor = pattern.constructor();
    if (pattern.isCall() || forms.of(constructor) == Values.Form.OPAQUE) {
      throw new Unfit(
          pattern.isCall()
              ? "asks that a part not mention a variable"
              : "looks into " + constructor.name() + ", whose values have a form of their own");
    }
    mayFail = true;
    List<Integer> strict =
        evaluated
                && (constructor.sort().equals(semantics.sort)
                    || semantics.isStepped(constructor.sort()))
            ? forms.order(constructor).orElse(List.of())
            : List.of();
    List<Source> fields =
        IntStream.range(0, pattern.arity()).mapToObj(i -> newSource(strict.contains(i))).toList();
    IntStream.range(0, pattern.arity()).forEach(i -> match(pattern.argument(i), fields.get(i)));
    return new Unpacking(values, constructor, fields);
  }

  private void compare(Code left, Code right, boolean equal) {
    require(frame -> values.areEqual(left.run(frame), right.run(frame)) == equal);
  }

  void premise(Atom premise) {
    Relation relation = premise.relation();
    if (semantics.isStep(relation)) {
      throw new Unfit("asks for a step");
    } else if (forms.isTrivial(relation)) {
      requireValue(premise.argument(0));
    } else if (relation instanceof Judgment judgment) {
      ask(helpers.of(judgment), premise);
    } else if (relation instanceof Primitive primitive) {
      match(
          Iterables.getLast(premise.arguments()),
          compute(primitive(primitive, premise.inputs().stream().map(this::build).toList()), true));
    } else {
      compare(build(premise.argument(0)), build(premise.argument(1)), relation == Comparison.EQUAL);
    }
  }

  /** Code that is held as such may be a value all the same, which only the rules can tell. */
  void requireValue(Term<?> term) {
    if (term instanceof Var) {
      Source source = source(term);
      if (!isEvaluated(source)) {
        checked.add(source);
        Code value = evaluated(read(source));
        tests.add(() -> frame -> value.run(frame) != null);
      }
    } else if (term instanceof Node<?> node && !node.isCall() && forms.isData(node.constructor())) {
      node.arguments().stream()
          .filter(part -> semantics.holdsCode(part.sort()))
          .forEach(this::requireValue);
    } else {
      throw new Unfit("asks whether " + term + " is a value");
    }
  }

  private static Code evaluated(Code code) {
    return frame -> {
      Object value = code.run(frame);
      if (value instanceof Suspended) {
        throw new Restart();
      }
      return value;
    };
  }

  private void ask(Helpers.Helper helper, Atom premise) {
    Code[] inputs = premise.inputs().stream().map(this::build).toArray(Code[]::new);
    int[] outputs = premise.outputs().stream().mapToInt(unused -> registers.slot()).toArray();
    require(frame -> helper.answer(inputs, outputs, frame));
    IntStream.range(0, outputs.length)
        .forEach(i -> match(premise.outputs().get(i), Source.at(outputs[i], false)));
  }

  private Code primitive(Primitive primitive, List<Code> operands) {
    Code left = operands.get(0);
    Code right = Iterables.getLast(operands);
    Operator operator = Operator.of(primitive).orElse(null);
    if (operator == Operator.LESS) {
      return frame -> Integers.compare(left.run(frame), right.run(frame)) < 0 ? YES : NO;
    }
    return Arithmetic.of(operator, left, right)
        .orElse(
            frame -> {
              List<Term<?>> literals = new ArrayList<>(2);
              operands.forEach(operand -> literals.add(Values.toPlain(operand.run(frame))));
              return Values.ofPlain(primitive.apply(literals));
            });
  }

  Code read(Source source) {
    Term<?> fixed = source.fixed;
    if (fixed != null) {
      return semantics.holdsCode(fixed.sort())
          ? registers.quote((Node<?>) fixed)
          : new Values.Constant(Values.ofPlain(fixed));
    }
    int slot = source.slot();
    return frame -> frame[slot];
  }

  /** Returns code that makes the value of a term of the rule. */
  Code build(Term<?> pattern) {
    if (pattern instanceof Var) {
      return read(source(pattern));
    }
    if (!(pattern instanceof Node<?> node)) {
      return new Values.Constant(Values.ofPlain(pattern));
    }
    boolean environment = semantics.isEnvironment(node.sort());
    if (node.isCall() || !(environment || isBuildable(node.constructor()))) {
      throw new Unfit(
          node.isCall()
              ? "substitutes within a condition or an entity"
              : "builds " + node.constructor().name() + " within a condition or an entity");
    }
    // Only an environment may rest on one that is held as code.
    return values.make(
        node.constructor(),
        node.arguments().stream()
            .map(
                part ->
                    isData(part)
                            || part instanceof Node
                            || (environment && semantics.isEnvironment(part.sort()))
                        ? build(part)
                        : evaluated(build(part)))
            .toList());
  }

  private boolean isBuildable(Constructor<?> constructor) {
    return forms.isData(constructor) && forms.of(constructor) != Values.Form.OPAQUE;
  }

  /** Tells whether a term of the rule is a value as soon as it is built. */
  boolean isData(Term<?> pattern) {
    if (pattern instanceof Node<?> node) {
      return !node.isCall()
          && isBuildable(node.constructor())
          && node.arguments().stream().allMatch(this::isData);
    }
    return !semantics.holdsCode(pattern.sort())
        || (knows(pattern) && source(pattern).fixed == null && isEvaluated(source(pattern)));
  }
}
