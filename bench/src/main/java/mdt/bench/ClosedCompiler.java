package mdt.bench;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import mdt.api.eval.Integers;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Resolves the variables of one function's body, for the {@link Closed} interpreter. */
final class ClosedCompiler {

  private final Map<Term<?>, Object> constants;
  private final Map<Term<?>, Integer> captured = new LinkedHashMap<>();
  private Map<Term<?>, Integer> locals = new HashMap<>();
  private int size;

  private ClosedCompiler(@Nullable ClosedCompiler outer) {

    this.constants = outer == null ? new HashMap<>() : outer.constants;
  }

  static Supplier<Object> compile(Term<?> program) {
    ClosedCompiler compiler = new ClosedCompiler(null);
    Closed.Expression code = compiler.expression(program, /* tail= */ false);
    return () -> code.evaluate(new Object[compiler.size]);
  }

  private Closed.Expression expression(Term<?> term, boolean tail) {
    Node<?> node = (Node<?>) term;
    String name = node.constructor().name();
    return switch (name) {
      case "lit" -> new Closed.Constant(Integers.of(Sort.INTEGER.valueOf(node.argument(0))));
      case "con" -> new Closed.Constant(constant(node));
      case "var" -> new Closed.Variable(slot(node.argument(0)));
      case "app" -> new Closed.Call(operand(node, 0), operand(node, 1), tail);
      case "if" ->
          new Closed.If(
              operand(node, 0),
              expression(node.argument(1), tail),
              expression(node.argument(2), tail));
      case "let" -> let((Node<?>) node.argument(0), node.argument(1), tail);
      case "fun" -> {
        ClosedCompiler inner = new ClosedCompiler(this);
        yield lambda(inner, -1, inner.pattern(node.argument(0)), node.argument(1));
      }
      case "fix" -> {
        ClosedCompiler inner = new ClosedCompiler(this);
        yield lambda(
            inner,
            inner.bind(node.argument(0)).slot(),
            inner.bind(node.argument(2)),
            node.argument(4));
      }
      default -> Closed.operator(name, operand(node, 0), operand(node, 1));
    };
  }

  private Closed.Expression operand(Node<?> node, int position) {
    return expression(node.argument(position), /* tail= */ false);
  }

  private Closed.Expression let(Node<?> match, Term<?> body, boolean tail) {
    Map<Term<?>, Integer> before = new HashMap<>(locals);
    Closed.Expression let =
        new Closed.Let(operand(match, 1), pattern(match.argument(0)), expression(body, tail));
    locals = before;
    return let;
  }

  private Closed.Expression lambda(
      ClosedCompiler inner, int self, Closed.Shape parameter, Term<?> body) {
    Closed.Expression code = inner.expression(body, /* tail= */ true);
    int[] from = inner.captured.keySet().stream().mapToInt(this::slot).toArray();
    return new Closed.Lambda(
        parameter, code, self, inner.size, from, Ints.toArray(inner.captured.values()));
  }

  private Closed.Shape pattern(Term<?> term) {
    Node<?> node = (Node<?>) term;
    return switch (node.constructor().name()) {
      case "pvar" -> bind(node.argument(0));
      case "pcon" -> new Closed.Shape(-1, constant(node), null, null);
      default -> new Closed.Shape(-1, null, pattern(node.argument(0)), pattern(node.argument(1)));
    };
  }

  private Object constant(Node<?> node) {
    return constants.computeIfAbsent(node.argument(0), Term::toString);
  }

  private Closed.Shape bind(Term<?> name) {
    locals.put(name, size);
    return new Closed.Shape(size++, null, null, null);
  }

  private int slot(Term<?> name) {
    Integer local = locals.get(name);
    return local != null ? local : captured.computeIfAbsent(name, unused -> size++);
  }
}
