package mdt.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.define.Part;
import mdt.api.eval.Emission;
import mdt.api.internal.Basis;
import mdt.api.limit.LimitExceeded;
import mdt.api.source.FeatureText;
import mdt.api.source.Place;
import mdt.api.syntax.Term;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.compose.Reserve;
import mdt.core.limit.DeepStack;
import mdt.core.mdtf.outline.Example;
import mdt.core.mdtf.outline.FileOutline;
import mdt.core.mdtf.outline.Foundations;
import mdt.core.notation.Grammar;
import mdt.core.notation.LexedText;
import mdt.core.notation.ParseFailure;
import mdt.core.parse.Parser;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Diagnostic;
import mdt.core.text.Source;
import mdt.core.text.Suggestions;

/**
 * Runs the examples of feature files. Each has its own feature, what that needs and what the
 * example adds, and no other, so that it means the same in every composition.
 */
public final class Examples {
  private static final int MOST_COLONS = 50;
  private static final int MOST_EMITTED = 10_000;
  private static final long STEPS = 10_000_000;
  private static final Duration TIME = Duration.ofSeconds(10);

  private static final String HOLDER = "(example)";

  /** What became of an example. */
  public enum Status {
    /** It gave what it should. */
    PASSED,
    /** It did not. */
    FAILED,
    /** A limit was reached. */
    LIMIT
  }

  /**
   * The result of one example.
   *
   * @param place where it is or, if it did not pass, where it went wrong
   * @param message why it did not pass; empty if it did
   */
  public record Result(String feature, Status status, Place place, String message) {}

  private final Reserve features;
  private final Basis host;
  private final Map<Set<String>, Language> languages = new HashMap<>();

  private Examples(Reserve features, Basis host) {
    this.host = host;
    this.features = features;
  }

  /**
   * Runs those of each feature of a language.
   *
   * @param features has the language's features, and those that examples add
   */
  public static List<Result> run(Language language, Reserve features) {
    return run(language, features, language.parts());
  }

  /** Runs only those of some of its parts. */
  public static List<Result> run(Language language, Reserve features, List<Part> parts) {
    Examples examples =
        new Examples(features, Basis.of(Lists.transform(language.parts(), Part::name)));
    List<Result> results = new ArrayList<>();
    for (Part part : parts) {
      for (FeatureText text : part.texts()) {
        for (Example example : FileOutline.of(text).examples()) {
          results.add(examples.run(language.featuresWith(part).get(0), example));
        }
      }
    }
    return results;
  }

  private Result run(String feature, Example example) {
    for (Map.Entry<String, Place> added : example.companions().entrySet()) {
      if (features.find(added.getKey()).isEmpty()) {
        return new Result(
            feature,
            Status.FAILED,
            added.getValue(),
            Suggestions.unknown("feature", added.getKey(), features.offered()));
      }
    }
    Set<String> names = new TreeSet<>(example.companions().keySet());
    names.add(feature);
    try {
      Language language = languages.computeIfAbsent(names, this::compose);
      if (language.programs().isEmpty()) {
        return new Result(
            feature,
            Status.FAILED,
            example.place(0),
            "this example cannot run, since no feature says what a program is: add `programs`");
      }
      return DeepStack.within(TIME, () -> judge(feature, example, language));
    } catch (CompositionException clash) {
      return new Result(
          feature,
          Status.FAILED,
          example.place(0),
          "the features of this example do not compose: " + clash.getMessage());
    } catch (LimitExceeded limit) {
      return new Result(
          feature,
          Status.LIMIT,
          example.place(0),
          "this example did not end: " + limit.getMessage());
    }
  }

  /** A file that needs them all brings in, too, what each of them cannot do without. */
  private Language compose(Set<String> names) {
    Basis basis =
        Foundations.stated(
                names.stream().flatMap(name -> features.find(name).stream()).toList(),
                features::find)
            .orElse(host);
    String holder =
        "feature %s\nfoundation %s\nneeds %s"
            .formatted(HOLDER, basis.name(), String.join(", ", names));
    return Language.compose(List.of(FeatureFile.of("example", holder.getBytes(UTF_8))), features);
  }

  private static Result judge(String feature, Example example, Language language) {
    List<Emission> emitted = new ArrayList<>();
    Interpreter interpreter =
        Interpreter.of(language)
            .asWritten()
            .emitting(
                one -> {
                  if (emitted.size() <= MOST_EMITTED) {
                    emitted.add(one);
                  }
                });
    Outcome outcome =
        example.expected().isPresent()
            ? interpreter.run(example.source(), Engine.ALGEBRA, STEPS)
            : interpreter.type(example.source());
    Printer printer = Printer.of(language);
    Optional<String> otherwise =
        outcome.value().flatMap(value -> wrongEffects(example, outcome, emitted, language));
    if (otherwise.isPresent()) {
      return new Result(
          feature, Status.FAILED, example.outcome(), "this example " + otherwise.get());
    }
    if (outcome.status() == Outcome.Status.ABORTED) {
      return new Result(feature, Status.PASSED, example.place(0), "");
    }
    if (outcome.status() == Outcome.Status.OK) {
      String type = printer.print(outcome.type().orElseThrow());
      String given = outcome.value().map(value -> printer.show(value) + " : " + type).orElse("");
      return example
              .expected()
              .filter(
                  expected ->
                      isSame(expected, given, language) || isReadAs(expected, outcome, language))
              .isPresent()
          ? new Result(feature, Status.PASSED, example.place(0), "")
          : new Result(
              feature,
              Status.FAILED,
              example.outcome(),
              example
                  .expected()
                  .map(
                      expected -> "this example gives " + brief(given) + ", not " + brief(expected))
                  .orElse("this example is not ill-typed: it has the type " + brief(type)));
    }
    if (outcome.status() == Outcome.Status.TYPE_ERROR && example.expected().isEmpty()) {
      return new Result(feature, Status.PASSED, example.place(0), "");
    }
    Diagnostic problem = outcome.problem().orElseThrow();
    boolean unread =
        outcome.status() == Outcome.Status.SYNTAX_ERROR
            || outcome.status() == Outcome.Status.TYPE_ERROR;
    return new Result(
        feature,
        outcome.status() == Outcome.Status.LIMIT ? Status.LIMIT : Status.FAILED,
        example.place(problem.span().start()),
        "this example fails: "
            + problem.message().stripTrailing()
            + (unread
                ? "\n  it has only "
                    + language.features().stream()
                        .filter(name -> !name.equals(HOLDER))
                        .collect(Collectors.joining(", "))
                    + "; @with adds features to it"
                : ""));
  }

  /** Says how a program that has run emitted or aborted otherwise than it should, if it did. */
  private static Optional<String> wrongEffects(
      Example example, Outcome outcome, List<Emission> emitted, Language language) {
    Printer printer = Printer.of(language);
    String shown =
        emitted.stream().map(one -> printer.show(one.value())).collect(Collectors.joining(", "));
    if (example.emitted().filter(expected -> !isSame(expected, shown, language)).isPresent()) {
      return Optional.of(
          "emits "
              + (shown.isEmpty() ? "nothing" : brief(shown))
              + ", not "
              + example
                  .emitted()
                  .filter(text -> !text.isEmpty())
                  .map(Examples::brief)
                  .orElse("nothing"));
    }
    boolean aborted = outcome.status() == Outcome.Status.ABORTED;
    if (!aborted && !example.aborts()) {
      return Optional.empty();
    }
    String value = printer.show(outcome.value().orElseThrow());
    String expected = example.expected().orElseThrow();
    return aborted && example.aborts() && isSame(expected, value, language)
        ? Optional.empty()
        : Optional.of(
            (aborted ? "aborts with " : "gives ")
                + brief(value)
                + ", but should "
                + (example.aborts() ? "abort with " : "give ")
                + brief(expected));
  }

  private static String brief(String text) {
    return Ascii.truncate(text, 400, "…");
  }

  /** Spaces and aliases aside. */
  private static boolean isSame(String expected, String given, Language language) {
    Grammar grammar = language.grammar();
    try {
      return new LexedText(grammar, expected)
          .spellings()
          .equals(new LexedText(grammar, given).spellings());
    } catch (ParseFailure unclosed) {
      return expected.equals(given);
    }
  }

  /** Tells whether a text is the value and the type, with other parentheses. */
  private static boolean isReadAs(String expected, Outcome outcome, Language language) {
    Term<?> value = outcome.value().orElseThrow();
    Term<?> type = outcome.type().orElseThrow();
    Parser parser = Parser.of(language);
    return IntStream.range(0, expected.length())
        .filter(at -> expected.charAt(at) == ':')
        .limit(MOST_COLONS)
        .anyMatch(
            colon -> {
              try {
                return parser
                        .parse(type.sort(), Source.of("", expected.substring(colon + 1)))
                        .term()
                        .equals(type)
                    && parser
                        .parse(value.sort(), Source.of("", expected.substring(0, colon)))
                        .term()
                        .equals(value);
              } catch (SyntaxError anotherColon) {
                return false;
              }
            });
  }
}
