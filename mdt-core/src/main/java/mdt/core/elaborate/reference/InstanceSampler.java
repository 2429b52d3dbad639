package mdt.core.elaborate.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import mdt.api.define.VariableSort;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;

/** Draws small terms with names, in which variables are frequent. */
final class InstanceSampler {
  private static final int OUTER_VARIABLES = 4;
  private static final int HEIGHT = 2;

  private final NamedTerms named;
  private final Random random = new Random(0);
  private final List<Term<?>> outer = new ArrayList<>();

  /** For each inhabited sort, the constructor of one of its shallowest terms. */
  private final Map<Sort<?>, Constructor<?>> simplest = new HashMap<>();

  private final Map<Sort<?>, List<Constructor<?>>> compound = new HashMap<>();

  InstanceSampler(NamedTerms named, Collection<Sort<?>> sorts) {
    this.named = named;

    for (VariableSort<?, ?> kind : named.kinds()) {
      for (int i = 0; i < OUTER_VARIABLES; i++) {
        outer.add(0, outer(kind.names(), i));
      }
    }
    for (int known = -1; known < simplest.size(); ) {
      known = simplest.size();
      Set<Sort<?>> ready = Set.copyOf(simplest.keySet());
      for (Sort<?> sort : sorts) {
        for (Constructor<?> one : named.constructors(sort)) {
          if (one.parameters().stream().allMatch(it -> it.isLiteral() || ready.contains(it))) {
            simplest.putIfAbsent(sort, one);
          }
        }
      }
    }
  }

  boolean hasTerms(Sort<?> sort) {
    return sort.isLiteral() || simplest.containsKey(sort);
  }

  /**
   * Returns an outer variable: a variable that is bound outside the rule. A context may list it.
   */
  Term<?> outer(Sort<?> names, int number) {
    return named.name(names, "u", number);
  }

  /** Returns the first few outer variables of each kind. */
  List<Term<?>> outer() {
    return outer;
  }

  /** Draws a value for each metavariable of a rule or clause. */
  Map<Var<?>, Term<?>> values(RuleSchema schema) {
    int length = length();
    // With two contexts, half the time their variables are shuffled. The terms are then plain
    // variables, since those show best whether the contexts disagree.
    boolean apart = schema.contexts() > 1 && random.nextBoolean();
    Map<Var<?>, Term<?>> values = new HashMap<>();
    for (Var<?> one : schema.metavariables()) {
      values.put(
          one,
          one.sort().isLiteral() && schema.isAnyVariable(one)
              ? name(one.sort(), schema.scope(one))
              : value(one.sort(), schema.scope(one), length, apart));
    }
    return values;
  }

  /** Draws the number of variables that most contexts of one instance list. */
  int length() {
    return random.nextInt(OUTER_VARIABLES - 1);
  }

  int index() {
    return random.nextInt(OUTER_VARIABLES);
  }

  /** Draws a term that may mention the given bound variables, and any outer variable. */
  Term<?> value(Sort<?> sort, List<Term<?>> bound, int length) {
    return value(sort, bound, length, /* apart= */ false);
  }

  private Term<?> value(Sort<?> sort, List<Term<?>> bound, int length, boolean apart) {
    VariableSort<?, ?> kind = named.listedIn(sort).orElse(null);
    if (kind == null) {
      return term(sort, bound, apart ? 0 : random.nextInt(HEIGHT + 1));
    }
    List<Term<?>> names = new ArrayList<>();
    for (int i = length - 1; i >= 0; i--) {
      names.add(outer(kind.names(), i));
    }
    if (apart) {
      names = new ArrayList<>(outer);
      names.removeIf(name -> !name.sort().equals(kind.names()));
      Collections.shuffle(names, random);
      names = names.subList(0, random.nextInt(OUTER_VARIABLES + 1));
    }
    Term<?> context = term(sort, bound, 0);
    Constructor<?> entry = kind.entry().orElseThrow();
    Sort<?> known = entry.parameters().get(2);
    for (Term<?> name : hasTerms(known) ? names : List.<Term<?>>of()) {
      context = entry.apply(context, name, term(known, bound, random.nextInt(HEIGHT)));
    }
    return context;
  }

  private Term<?> name(Sort<?> names, List<Term<?>> bound) {
    List<Term<?>> near = bound.stream().filter(name -> name.sort().equals(names)).toList();
    int choice = random.nextInt(5);
    return choice == 0
        ? literal(names)
        : choice < 3 || near.isEmpty() ? outer(names, index()) : pick(near);
  }

  private Term<?> term(Sort<?> sort, List<Term<?>> bound, int height) {
    if (sort.isLiteral()) {
      return literal(sort);
    }
    List<Constructor<?>> forms = height > 0 ? compound(sort) : List.of();
    for (VariableSort<?, ?> kind : named.kinds()) {
      if (forms.isEmpty() && kind.sort().equals(sort)) {
        return named.variable(name(kind.names(), bound));
      }
    }
    Constructor<?> form =
        forms.isEmpty() ? Objects.requireNonNull(simplest.get(sort)) : pick(forms);
    List<Term<?>> parts = new ArrayList<>();
    for (Sort<?> part : form.parameters()) {
      parts.add(binder(part, form, parts.size(), bound));
    }
    for (int i = 0; i < parts.size(); i++) {
      if (!named.isBinder(form, i)) {
        List<Term<?>> inside = new ArrayList<>(bound);
        named.bindersOver(form, i).forEach(binder -> inside.add(parts.get(binder)));
        parts.set(i, term(form.parameters().get(i), inside, height - 1));
      }
    }
    return form.apply(parts);
  }

  /**
   * Draws the name for a binder. It is often a name in use, so that shadowing and capture are
   * tried.
   */
  private Term<?> binder(Sort<?> sort, Constructor<?> form, int argument, List<Term<?>> bound) {
    if (!named.isBinder(form, argument)) {
      return sort.variable("part");
    }
    Term<?> name = name(sort, bound);
    return named.isConstant(name) ? named.name(sort, "z", "inner") : name;
  }

  private List<Constructor<?>> compound(Sort<?> sort) {
    return compound.computeIfAbsent(
        sort,
        unused ->
            named.constructors(sort).stream()
                .filter(one -> one.parameters().stream().anyMatch(part -> !part.isLiteral()))
                .filter(one -> one.parameters().stream().allMatch(this::hasTerms))
                .toList());
  }

  private Term<?> literal(Sort<?> sort) {
    boolean first = random.nextBoolean();
    if (sort.equals(Sort.INTEGER)) {
      return Sort.INTEGER.literal(first ? BigInteger.ZERO : BigInteger.ONE);
    }
    if (sort.equals(Sort.TEXT) || sort.equals(Sort.TRUTH)) {
      return sort.equals(Sort.TEXT) ? Sort.TEXT.literal("") : Sort.TRUTH.literal(first);
    }
    return NamedTerms.constant(sort, first ? "aa" : "bb");
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
