package mdt.core.eval;

import java.util.List;
import mdt.api.eval.Emission;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;
import mdt.core.Arithmetic;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.file.Texts;
import mdt.core.parse.Parser;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;

/** Small languages, and ways to run their programs. */
final class EvalFixtures {
  /** Pairs and functions as text, on integers whose cases are written in Java. */
  static final Language MIXED =
      withArithmetic(
          """
      feature mixed
      needs arith
      uses application, frames

      syntax
        T ::= S * T   @left 70  @name product
        e ::= pair(a, b)      @strict a b  @name pair
            | first e         @prefix  @strict e
            | delay e         @prefix  @name delay
            | force e         @prefix  @strict e
            | with x = a do b @strict a
            | both a and b    @name both

      value a    value b
      --- V-Pair
      value pair(a, b)

      --- V-Delay
      value (delay e)

      Γ ▷ a : S    Γ ▷ b : T
      --- T-Pair
      Γ ▷ pair(a, b) : S * T

      Γ ▷ e : S * T
      --- T-First
      Γ ▷ first e : S

      {} ▷ e : T
      --- T-Delay
      Γ ▷ delay e : Int -> T

      Γ ▷ e : Int -> T
      --- T-Force
      Γ ▷ force e : T

      Γ ▷ a : S    Γ, x : S ▷ b : T
      --- T-With
      Γ ▷ with x = a do b : T

      Γ ▷ a : S    Γ ▷ b : T
      --- T-Both
      Γ ▷ both a and b : S * T

      value a    value b
      --- E-First
      first pair(a, b) → a

      --- E-Force
      force (delay e) → e

      value v
      --- E-With
      ρ ▷ with x = v do b → frame ρ, x = v in b

      a → a'    b → b'
      --- E-Both
      both a and b → both a' and b'

      --- E-BothDone
      both a and b → pair(a, b)
      """);

  private EvalFixtures() {}

  static Language withArithmetic(String text) {
    return Language.compose(List.of(Arithmetic.FEATURE, Texts.file(text)));
  }

  /** Returns {@link #MIXED}, or else a feature file among the test resources. */
  static Language named(String name) {
    return name.equals("mixed") ? MIXED : Texts.compose(Texts.resource(name));
  }

  static Term<?> parse(Language language, String program) {
    Sort<?> sort = language.programs().get(0).program().sort();
    return Parser.of(language).parse(sort, Source.of("p", program)).term();
  }

  static Outcome run(Language language, String program, Engine engine, List<Emission> emitted) {
    return Interpreter.of(language)
        .emitting(emitted::add)
        .run(Source.of("p", program), engine, 10_000);
  }

  static ComposedAlgebra.Status status(Language language, String constructor) {
    return new ComposedAlgebra(language, Solver.of(language))
        .statuses().stream()
            .filter(status -> status.constructor().name().equals(constructor))
            .findAny()
            .orElseThrow();
  }
}
