package mdt.core.run;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Rule;
import mdt.api.syntax.Literal;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Failure;
import mdt.core.derive.Mismatch;
import mdt.core.derive.Session;
import mdt.core.parse.Parsed;
import mdt.core.print.Erasure;
import mdt.core.print.Printer;
import mdt.core.term.scope.Scopes;
import mdt.core.term.scope.Substitution;
import mdt.core.term.scope.VariableKind;
import mdt.core.text.Diagnostic;
import mdt.core.text.Span;
import mdt.core.text.Suggestions;
import org.jspecify.annotations.Nullable;

/** Follows failed premises down to the cause of a type error or of a stuck program. */
final class Diagnosis {
  private final Language language;
  private final Printer printer;
  private final Parsed parsed;
  private final Session session;
  private final Scopes scopes;

  Diagnosis(Language language, Printer printer, Parsed parsed, Session session) {
    this.language = language;
    this.printer = printer;
    this.parsed = parsed;
    this.session = session;
    this.scopes = language.scopes();
  }

  Diagnostic typeError(Atom typing) {
    Span span = spanOf(typing, new Span(parsed.source(), 0, 0));

    if (session.unifies(typing) || !language.subtyping().isEmpty()) {
      return mismatch(typing, span);
    }
    Failure cause = null;
    for (Failure next = furthest(typing);
        next != null;
        next = goesOn(next.premise()) ? furthest(next.premise()) : null) {
      cause = next;
      span = spanOf(next.premise(), span);
    }
    return new Diagnostic(
        span,
        "type error: "
            + (cause == null
                ? untyped(typing)
                : reason(
                    cause,
                    typing,
                    cause.premise().relation() instanceof Judgment
                        ? session.answers(cause.premise())
                        : List.of())));
  }

  private Diagnostic mismatch(Atom typing, Span whole) {
    Mismatch mismatch = session.mismatch(typing);
    Span around = spanOf(mismatch.enclosing(), whole);
    if (mismatch.obstacle() == Mismatch.Obstacle.UNDETERMINED) {
      return new Diagnostic(
          around,
          "type error: no type was found for this, since it takes a substitution in a type that is not known; an annotation may help");
    }
    return new Diagnostic(
        mismatch.cause().map(cause -> spanOf(cause.premise(), around)).orElse(around),
        "type error: "
            + mismatch
                .cause()
                .map(cause -> reason(cause, typing, mismatch.found().stream().toList()))
                .orElseGet(() -> untyped(typing))
            + unrelated(mismatch)
            + (mismatch.obstacle() == Mismatch.Obstacle.CYCLE
                ? "\n  a type would have to contain itself"
                : "")
            + (mismatch.obstacle() == Mismatch.Obstacle.INCOMPLETE
                ? "\n  the search for a type is incomplete here, so the rules may yet give one; stating a type may help"
                : ""));
  }

  /** Names the comparison of types that failed, and the innermost that it rests on. */
  private String unrelated(Mismatch mismatch) {
    List<Atom> all = mismatch.unrelated();
    if (all.isEmpty()) {
      return "";
    }
    boolean sure = mismatch.obstacle() == Mismatch.Obstacle.CLASH;
    return (mismatch.found().isEmpty()
            ? ""
            : "\n  " + printer.brief(all.get(0)) + (sure ? " does not hold" : " was not derived"))
        + (all.size() == 1
            ? ""
            : ", since "
                + printer.brief(Iterables.getLast(all))
                + (sure ? " does not" : " was not"));
  }

  private String reason(Failure cause, Atom typing, List<Atom> answers) {
    Atom premise = cause.premise();
    String rule = "rule " + cause.rule() + " of " + language.owner(cause.rule());
    String need = rule + " needs " + written(cause);
    if (!(premise.relation() instanceof Judgment)) {
      return need + ", which is false";
    }
    boolean ofTyping = premise.relation().equals(typing.relation());
    if (!answers.isEmpty()) {
      return contrast(premise, answers.get(0)) + (ofTyping ? " (" + rule + ")" : "\n  " + need);
    }
    List<String> keys = session.keys(premise).stream().map(printer::brief).toList();
    // A list that the program spells out, such as a record's fields, binds nothing.
    if (!keys.isEmpty()
        && !premise.inputs().stream().allMatch(input -> parsed.spanOf(input).isPresent())) {
      Rule written = cause.rule();
      // Nor does a list that another premise gave, such as a record's type.
      return written
              .conclusion()
              .inputVariables()
              .containsAll(written.premises().get(cause.index()).inputVariables())
          ? unbound(keys.get(0), keys.subList(1, keys.size()))
          : need + ", which does not hold" + suggestion(keys.get(0), keys.subList(1, keys.size()));
    }
    return ofTyping ? untyped(premise) : need + ", which does not hold";
  }

  private String contrast(Atom expected, Atom found) {
    if (expected.outputs().stream().anyMatch(this::isAnyFromOutside)) {
      return "found " + outputs(found) + ", which mentions a variable that would escape its scope";
    }
    return "expected %s, found %s".formatted(outputs(expected), outputs(found))
        + (outputs(expected).equals(outputs(found)) && !scopes.isEmpty()
            ? ", where one name stands for different variables"
            : "");
  }

  /**
   * Tells whether a pattern is a letter that is shifted, and so fits all that lacks some variables.
   */
  private boolean isAnyFromOutside(Term<?> pattern) {
    Scopes.Operation operation =
        pattern.isCall() ? scopes.operation(((Node<?>) pattern).constructor()) : null;
    return operation != null && operation.shifts() && !pattern.isGround();
  }

  /** Prints a premise with only the entities that its author mentioned. */
  private String written(Failure failure) {
    return printer.brief(
        Erasure.asIn(language, List.of(failure.rule()))
            .of(failure.premise())
            .orElse(failure.premise()));
  }

  private String untyped(Atom typing) {
    List<Term<?>> inputs = typing.base().inputs();
    Term<?> term =
        inputs.stream()
            .filter(one -> parsed.spanOf(one).isPresent())
            .reduce((first, later) -> later)
            .orElse(Iterables.getLast(inputs));
    VariableKind kind = scopes.ofNamed(term);
    return kind == null || kind.declared.entry().isEmpty()
        ? "no typing rule applies to " + printer.brief(term)
        : unbound(
            printer.brief(term),
            Lists.transform(kind.entries(Substitution.evaluate(scopes, typing)), Term::toString));
  }

  /** A search for a name fails as a whole; its last step would say nothing. */
  private boolean goesOn(Atom premise) {
    return premise.relation() instanceof Judgment
        && session.answers(premise).isEmpty()
        && premise.base().arguments().stream()
            .noneMatch(
                argument ->
                    argument instanceof Literal
                        || (scopes.ofBound(argument) != null && !session.keys(premise).isEmpty()));
  }

  /**
   * Of rules that got equally far, one written for this constructor is the likelier to be meant.
   */
  private @Nullable Failure furthest(Atom query) {
    return session.failures(query).stream()
        .max(
            Comparator.comparingInt(Failure::index)
                .thenComparing(
                    failure ->
                        failure.rule().conclusion().inputs().stream()
                            .anyMatch(Node.class::isInstance)))
        .orElse(null);
  }

  private static String unbound(String name, List<String> bound) {
    return "'" + name + "' is not bound" + suggestion(name, bound);
  }

  private static String suggestion(String name, List<String> known) {
    return Suggestions.nearest(name, known)
        .map(near -> "; did you mean '" + near + "'?")
        .orElse("");
  }

  private String outputs(Atom atom) {
    return atom.outputs().stream().map(printer::brief).collect(Collectors.joining(" and "));
  }

  Diagnostic stuck(Atom step, Term<?> program, Predicate<Term<?>> finished) {
    Atom query = step;
    Term<?> subterm = program;
    Span span = parsed.spanOf(program).orElse(new Span(parsed.source(), 0, 0));
    for (Atom inner = inner(query, finished); inner != null; inner = inner(query, finished)) {
      query = inner;
      subterm = Objects.requireNonNull(subject(inner));
      span = parsed.spanOf(subterm).orElse(span);
    }
    // Steps rebuild a term, but its untouched parts still have their place.
    if (parsed.spanOf(subterm).isEmpty() && subterm instanceof Node<?> node) {
      span =
          node.arguments().stream()
              .flatMap(part -> parsed.spanOf(part).stream())
              .findFirst()
              .orElse(span);
    }
    StringBuilder message =
        new StringBuilder("stuck: no rule applies to " + printer.brief(subterm));
    List<Failure> failures = session.failures(query);
    for (Rule rule : language.candidates(query)) {
      message
          .append("\n  ")
          .append(rule)
          .append(
              failures.stream()
                  .filter(failure -> failure.rule().equals(rule))
                  .findFirst()
                  .map(failure -> " needs " + written(failure))
                  .orElseGet(
                      () -> " gives only " + printer.brief(language.written(rule).conclusion())));
    }
    return new Diagnostic(span, message.toString());
  }

  /** Finds a premise that asks a step of a part that should be able to take one. */
  private @Nullable Atom inner(Atom query, Predicate<Term<?>> finished) {
    for (Failure failure : session.failures(query)) {
      Term<?> part = subject(failure.premise());
      if (part != null
          && !finished.test(part)
          && session.answers(failure.premise()).isEmpty()
          && !session.failures(failure.premise()).isEmpty()) {
        return failure.premise();
      }
    }
    return null;
  }

  /** Returns the input of a step-like judgment: the one of the same sort as its output. */
  private static @Nullable Term<?> subject(Atom carrying) {
    Atom atom = carrying.base();
    int last = atom.arguments().size() - 1;
    boolean stepLike =
        atom.relation() instanceof Judgment
            && last > 0
            && !atom.relation().isInput(last)
            && atom.relation().isInput(last - 1)
            && atom.argument(last - 1).sort().equals(atom.argument(last).sort());
    return stepLike ? atom.argument(last - 1) : null;
  }

  private Span spanOf(Atom atom, Span otherwise) {
    return spanOf(atom.inputs(), otherwise);
  }

  private Span spanOf(List<Term<?>> inputs, Span otherwise) {
    Span span = otherwise;
    for (Term<?> input : inputs) {
      span = parsed.spanOf(input).orElse(span);
    }
    return span;
  }
}
