package mdt.core.eval;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mdt.api.eval.Cell;
import mdt.api.eval.Code;
import mdt.api.eval.Construct;
import mdt.api.eval.GeneralCase;
import mdt.api.eval.Linker;
import mdt.api.eval.Matcher;
import mdt.api.eval.Toplevel;
import mdt.api.rule.Entity;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.eval.Semantics.Binding;
import mdt.core.term.Rewriting;
import org.jspecify.annotations.Nullable;

/**
 * Hands each construct to its written case, to its derived case, or to the rules. It also keeps the
 * routines that are compiled at run time. It serves one {@link Toplevel}.
 */
final class Dispatcher implements GeneralCase {
  private static final int MOST_ROUTINES = 10_000;
  private static final int SMALL_DEPTH = 2;

  // A program that keeps compiling large terms is quicker by the rules. So the nodes that are
  // compiled have a budget: a fixed amount, and a little more for each term.
  private static final long NODES_WALKED_FREELY = 1_000_000;
  private static final long NODES_IN_A_USUAL_WALK = 500;

  /** A term whose holes are numbered in order, and the variables that are in scope for it. */
  private record Key(Term<?> term, List<Name> variables) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && variables.equals(that.variables)
          && Rewriting.areIdentical(term, that.term);
    }

    @Override
    public int hashCode() {
      return term.hashCode();
    }
  }

  final CasePlans plans;

  /** Whether it has compiled anything but written cases. */
  boolean hasDerived;

  private final Semantics semantics;
  private final Map<Key, Linker.Routine> routines = new HashMap<>();
  private final @Nullable Term<?> partialEnvironment;
  private @Nullable Linker linker;
  private @Nullable Fallback fallback;
  private long walks;
  private long nodesWalked;

  // The subterms and the number of holes so far, in the routine or program being compiled.
  private Set<Term<?>> compiled = Sets.newIdentityHashSet();
  private int holes;

  Dispatcher(CasePlans plans) {
    this.plans = plans;
    this.semantics = plans.semantics;
    this.partialEnvironment =
        semantics.environments == null ? null : semantics.environments.empty().apply();
  }

  /** Prepares for another program. */
  void startAfresh() {
    compiled = Sets.newIdentityHashSet();
  }

  @Override
  public Code code(Construct at) {
    linker = at.linker();
    Node<?> term = at.term();
    Name hole = ValueHoles.nameOf(term);
    if (hole != null) {
      int slot = at.slotOfHidden(hole).orElseThrow();
      return frame -> frame[slot];
    }
    // A rule may copy an operand, and compiling each copy would take time exponential in the
    // nesting. So a subterm that is met again becomes a call of a shared routine.
    if (hasDerived
        && term.sort().equals(semantics.sort)
        && isDeeperThan(SMALL_DEPTH, term)
        && !compiled.add(term)) {
      ConstructContext context = new ConstructContext(this, at);
      return new SpecialisedCall(context, term, Map.of(), context.variablesOf(term)).compile();
    }
    Constructor<?> constructor = ValueHoles.open(term, new HashMap<>(0)).constructor();
    List<Action> plan =
        isFrameFromARule(term) ? plans.ofFrame(constructor).orElseThrow() : plans.of(constructor);
    if (CasePlans.isWritten(plan)) {
      return at.written(term);
    }
    hasDerived = true;
    if (plan.get(0) instanceof Action.ByRules byRules
        && (byRules.wholeProgram() || !term.sort().equals(semantics.sort))) {
      throw new Restart();
    }
    return new CaseCompiler(new ConstructContext(this, at)).compile(plan);
  }

  private static boolean isDeeperThan(int depth, Term<?> term) {
    return term instanceof Node<?> node
        && (depth == 0
            || node.arguments().stream().anyMatch(part -> isDeeperThan(depth - 1, part)));
  }

  /**
   * Recognises a term {@code frame ρ in e} whose environment a rule has built. Its values are in
   * slots already, so the derived case is better than a written case, which would copy them.
   */
  private boolean isFrameFromARule(Node<?> term) {
    if (!hasDerived || plans.ofFrame(term.constructor()).isEmpty()) {
      return false;
    }
    Term<?> rest = Iterables.find(term.arguments(), part -> semantics.isEnvironment(part.sort()));
    for (Binding next = semantics.binding(rest); next != null; next = semantics.binding(rest)) {
      if (ValueHoles.isHole(next.value())) {
        return true;
      }
      rest = next.rest();
    }
    return !semantics.isEmptyEnvironment(rest);
  }

  @Override
  public Matcher matcher(Construct at) {
    if (semantics.covered.contains(at.term().constructor())) {
      return at.writtenPattern();
    }
    hasDerived = true;
    return plans
        .pattern(at.term().constructor())
        .orElseThrow(Restart::new)
        .compile(new ConstructContext(this, at));
  }

  Name newHole() {
    return ValueHoles.name(holes++);
  }

  Linker linker() {
    return Objects.requireNonNull(linker);
  }

  Cell cell(Entity<?> entity) {
    return linker().cell(entity, plans.auxiliaries.initial(entity).run(new Object[0]));
  }

  Fallback fallback() {
    if (fallback == null) {
      fallback = new Fallback(this);
    }
    return fallback;
  }

  /**
   * Returns the empty environment that stands for "and other variables". An environment that is
   * made for the rules has only the variables that are looked up, and ends in this very object.
   */
  Term<?> partialEnvironment() {
    return Objects.requireNonNull(partialEnvironment);
  }

  @SuppressWarnings("ReferenceEquality") // Any other empty environment is exact.
  boolean isPartial(Term<?> term) {
    return term == partialEnvironment;
  }

  /** Returns the names in a term, and charges the walk to the budget for compiling. */
  Set<Name> names(Term<?> term) {
    Set<Name> names = new LinkedHashSet<>();
    Set<Term<?>> passed = Sets.newIdentityHashSet();
    ValueHoles.gather(term, names, passed);
    nodesWalked += passed.size();
    if (nodesWalked > NODES_WALKED_FREELY + NODES_IN_A_USUAL_WALK * ++walks) {
      throw new Restart();
    }
    return names;
  }

  /**
   * Compiles a term at run time, unless it was compiled before with other names for its holes.
   *
   * @param parameters receives the holes and variables whose values must start the routine's frame
   */
  Linker.Routine routine(Term<?> term, List<Name> inScope, List<Name> parameters) {
    Set<Name> names = names(term);
    Map<Name, Name> numbered = new LinkedHashMap<>();
    for (Name hole : Iterables.filter(names, ValueHoles::isHoleName)) {
      numbered.put(hole, ValueHoles.name(numbered.size()));
    }
    List<Name> variables =
        inScope.stream()
            .filter(name -> names.contains(name) || semantics.fixedNames.contains(name))
            .toList();
    parameters.addAll(numbered.keySet());
    parameters.addAll(variables);
    Key key = new Key(ValueHoles.rename(term, numbered), variables);
    Linker.Routine routine = routines.get(key);
    if (routine == null) {
      if (routines.size() == MOST_ROUTINES) {
        routines.clear();
      }
      int outer = holes;
      startAfresh();
      holes = numbered.size();
      List<Name> frame = ImmutableList.copyOf(Iterables.concat(numbered.values(), variables));
      routine = linker().compile(key.term(), frame).orElseThrow(Restart::new);
      holes = outer;
      routines.put(key, routine);
    }
    return routine;
  }
}
