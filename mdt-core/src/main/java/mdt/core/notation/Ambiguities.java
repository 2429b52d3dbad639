package mdt.core.notation;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import mdt.api.notation.Precedence;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/**
 * Finds notation that cannot work. Every report has a witness: either a token that the lexer never
 * produces, or a small term that does not parse back however it is parenthesized. So no grammar is
 * refused on mere suspicion.
 */
public final class Ambiguities {
  private static final int MOST_TERMS = 400;
  private static final int DEEPENINGS = 2;
  private static final int DEEPER_SAMPLES = 100;

  /**
   * A term that no text denotes.
   *
   * @param victim the constructor whose notation is lost
   * @param rival the constructor that the parser reads instead, if any
   */
  public record Ambiguity(Constructor<?> victim, Optional<Constructor<?>> rival, String text) {}

  private final Grammar grammar;
  private final Map<Sort<?>, List<Term<?>>> samples = new HashMap<>();
  private final Map<Set<Object>, Ambiguity> found = new LinkedHashMap<>();

  private Ambiguities(Grammar grammar) {
    this.grammar = grammar;
    List<Term<?>> numbers =
        new ArrayList<>(
            List.of(
                Sort.INTEGER.literal(BigInteger.valueOf(5)),
                Sort.INTEGER.literal(BigInteger.valueOf(-5))));
    for (String token : new TreeSet<>(grammar.tokens)) {
      if (Character.isDigit(token.charAt(0))) {
        Lexer.alone(grammar, token).map(Lexeme::literal).ifPresent(numbers::add);
      }
    }
    samples.put(Sort.INTEGER, numbers);
    samples.put(Sort.NAME, grammar.words(Sort.NAME, "x"));
    samples.put(Sort.LABEL, grammar.words(Sort.LABEL, "C"));
    samples.put(Sort.TEXT, List.of(Sort.TEXT.literal("s")));
    samples.put(Sort.TRUTH, List.of(Sort.TRUTH.literal(true), Sort.TRUTH.literal(false)));
    // Other samples are built from a sort's first sample, so that one should be an atom.
    List<Constructor<?>> left = new ArrayList<>(grammar.lists.keySet());
    for (Production production : grammar.byConstructor.values()) {
      left.add(
          production.notation().level() == Precedence.ATOM ? 0 : left.size(),
          production.constructor());
    }
    boolean progress = true;
    while (progress) {
      progress = left.removeIf(this::addSample);
    }
  }

  /** Tells whether the lexer reads the text of a token as that one token. */
  public static boolean isReadable(Grammar grammar, String token) {
    return Lexer.alone(grammar, token).isPresent();
  }

  /**
   * Searches the productions that have a {@link LookaheadConflicts lookahead conflict}. Every token
   * must be {@link #isReadable readable}.
   */
  public static List<Ambiguity> of(Grammar grammar) {
    LookaheadConflicts conflicts = grammar.conflicts;
    if (conflicts.constructors.isEmpty() && conflicts.parentheses.isEmpty()) {
      return List.of();
    }
    Ambiguities search = new Ambiguities(grammar);
    search.tryConflicts();
    for (int i = 0; conflicts.leaky && i < DEEPENINGS && search.found.isEmpty(); i++) {
      search.deepen();
      search.tryConflicts();
    }
    return List.copyOf(search.found.values());
  }

  private void tryConflicts() {
    LookaheadConflicts conflicts = grammar.conflicts;
    for (Constructor<?> constructor : conflicts.constructors) {
      tryAll(terms(constructor), Precedence.ANY);
    }
    for (Map.Entry<Sort<?>, Boolean> entry : conflicts.parentheses.entrySet()) {
      Sort<?> sort = entry.getKey();
      List<Term<?>> terms = new ArrayList<>(samples(sort));
      if (entry.getValue()) {
        terms.addAll(terms(sort));
      }
      tryAll(terms, conflicts.tightest(sort));
    }
  }

  /** Adds to the samples of each sort some that are built from samples. */
  private void deepen() {
    Map<Sort<?>, List<Term<?>>> deeper = new HashMap<>(samples);
    for (Sort<?> sort : samples.keySet()) {
      List<Term<?>> terms = terms(sort);
      terms.removeAll(Set.copyOf(samples(sort)));
      Collections.shuffle(terms, new Random(0));
      deeper.put(
          sort,
          ImmutableList.copyOf(
              Iterables.concat(samples(sort), Iterables.limit(terms, DEEPER_SAMPLES))));
    }
    samples.putAll(deeper);
  }

  private List<Term<?>> terms(Sort<?> sort) {
    Set<Constructor<?>> done = new HashSet<>();
    List<Term<?>> terms = new ArrayList<>();
    for (Term<?> sample : samples(sort)) {
      if (sample instanceof Node<?> node && done.add(node.constructor())) {
        terms.addAll(terms(node.constructor()));
      }
    }
    return terms;
  }

  private boolean addSample(Constructor<?> constructor) {
    List<Term<?>> arguments = new ArrayList<>();
    for (Sort<?> parameter : constructor.parameters()) {
      if (samples(parameter).isEmpty()) {
        return false;
      }
      arguments.add(samples(parameter).get(0));
    }
    return samples
        .computeIfAbsent(constructor.sort(), unused -> new ArrayList<>())
        .add(constructor.apply(arguments));
  }

  private List<Term<?>> samples(Sort<?> sort) {
    return samples.getOrDefault(sort, List.of());
  }

  /**
   * Applies a constructor to every combination of samples. If there are too many, it varies one
   * argument at a time.
   */
  private List<Term<?>> terms(Constructor<?> constructor) {
    List<List<Term<?>>> choices = Lists.transform(constructor.parameters(), this::samples);
    List<List<Term<?>>> tuples = new ArrayList<>();
    if (choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) <= MOST_TERMS) {
      tuples.addAll(Lists.cartesianProduct(choices));
    } else {
      for (int i = 0; i < choices.size(); i++) {
        for (Term<?> sample : choices.get(i)) {
          List<Term<?>> tuple = new ArrayList<>(Lists.transform(choices, one -> one.get(0)));
          tuple.set(i, sample);
          tuples.add(tuple);
        }
      }
    }
    return tuples.stream().<Term<?>>map(constructor::apply).toList();
  }

  private void tryAll(List<Term<?>> terms, int level) {
    for (Term<?> term : terms) {
      Rendering.Request request =
          new Rendering.Request(term, level, false, Style.EXACT, Integer.MAX_VALUE, null);
      Parenthesizer parenthesizer = new Parenthesizer(grammar, request);
      parenthesizer.render();
      Misparse misparse = parenthesizer.hopeless;
      if (misparse != null) {
        Constructor<?> victim = Objects.requireNonNull(misparse.victim().constructor);
        Optional<Constructor<?>> rival = Optional.ofNullable(misparse.rival());
        String text = new Rendering(grammar, request).text().toString();
        found.merge(
            ImmutableSet.of(victim, rival.orElse(victim)),
            new Ambiguity(victim, rival, text),
            (first, next) -> next.text().length() < first.text().length() ? next : first);
        return;
      }
    }
  }
}
