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
import mdt.api.rule.Entity;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Name;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Hands each construct to its written case, to its plan, or to the rules. It serves one {@link
 * Toplevel}.
 */
final class Dispatcher implements GeneralCase {
  private static final int MOST_ROUTINES = 10_000;
  private static final int SMALL_HEIGHT = 2;

  // Code that is specialised again and again, and is large each time, is quicker by the rules.
  private static final long NODES_WALKED_FREELY = 1_000_000;
  private static final long NODES_IN_A_USUAL_WALK = 500;

  /** A term whose holes are numbered in order, and the variables that are in scope for it. */
  private record Key(Term<?> term, List<Name> variables) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && variables.equals(that.variables)
          && Rewriting.areAlike(term, that.term);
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

  // Of the routine or the program that is being compiled.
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
    // A rule that copies an operand would otherwise take time exponential in the nesting.
    if (hasDerived
        && term.sort().equals(semantics.sort)
        && isHigherThan(SMALL_HEIGHT, term)
        && !compiled.add(term)) {
      ConstructContext context = new ConstructContext(this, at);
      return new SpecialisedCall(context, term, Map.of(), context.variablesOf(term)).compile();
    }
    Constructor<?> constructor = ValueHoles.open(term, new HashMap<>(0)).constructor();
    List<Action> plan =
        isMadeFrame(term) ? plans.ofFrame(constructor).orElseThrow() : plans.of(constructor);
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

  private static boolean isHigherThan(int height, Term<?> term) {
    return term instanceof Node<?> node
        && (height == 0
            || node.arguments().stream().anyMatch(part -> isHigherThan(height - 1, part)));
  }

  /**
   * The values in a frame that a rule has made are in slots already, and its written case would
   * copy them.
   */
  private boolean isMadeFrame(Node<?> term) {
    Semantics.Environments lists = semantics.environments;
    int position =
        lists == null || !hasDerived ? -1 : term.constructor().parameters().indexOf(lists.sort());
    if (lists == null || position < 0 || plans.ofFrame(term.constructor()).isEmpty()) {
      return false;
    }
    Term<?> rest = term.argument(position);
    while (rest instanceof Node<?> link && lists.link().built(link)) {
      if (ValueHoles.nameOf(lists.value(link)) != null) {
        return true;
      }
      rest = lists.rest(link);
    }
    return !lists.empty().built(rest);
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
   * Returns the end of an environment that lacks the variables that nothing looks up. It is known
   * by its identity.
   */
  Term<?> partialEnvironment() {
    return Objects.requireNonNull(partialEnvironment);
  }

  @SuppressWarnings("ReferenceEquality") // Any other empty environment is exact.
  boolean isPartial(Term<?> term) {
    return term == partialEnvironment;
  }

  /** Returns the names in a term, and keeps count of the work. */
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
   * Compiles a term while the program runs, unless one like it was compiled before.
   *
   * @param parameters is given the holes and variables with which the routine's frame must start
   */
  Linker.Routine routine(Term<?> term, List<Name> inScope, List<Name> parameters) {
    Set<Name> names = names(term);
    Map<Name, Name> numbered = new LinkedHashMap<>();
    names.stream()
        .filter(ValueHoles::isHole)
        .forEach(hole -> numbered.put(hole, ValueHoles.name(numbered.size())));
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
      routine =
          linker()
              .compile(
                  key.term(), ImmutableList.copyOf(Iterables.concat(numbered.values(), variables)))
              .orElseThrow(Restart::new);
      holes = outer;
      routines.put(key, routine);
    }
    return routine;
  }
}
