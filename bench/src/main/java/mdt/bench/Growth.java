package mdt.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Preconditions;
import com.sun.management.ThreadMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.Feature;
import mdt.core.certify.Certifier;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.file.FeatureFile;
import mdt.core.limit.DeepStack;
import mdt.core.print.Printer;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.run.Engine;
import mdt.core.run.Interpreter;
import mdt.core.run.Outcome;
import mdt.core.text.Source;

/** Measures jobs at a usual size and at ten times it, in one warm process. */
public final class Growth {
  private static final int REPEATS = 4;
  private static final Language LANGUAGE = Languages.extended();
  private static final Interpreter INTERPRETER = Interpreter.of(LANGUAGE);

  private Growth() {}

  /**
   * Prints each job's name and, for each size: units of work, ms, ms of those spent collecting
   * garbage, and MB allocated. Given {@code effects}, {@code binders} or {@code subtyping}, the
   * jobs are those with entities, binders or records.
   */
  public static void main(String[] args) {
    if (List.of(args).contains("effects")) {
      DeepStack.call(Growth::effects);
      return;
    }
    if (List.of(args).contains("subtyping")) {
      DeepStack.call(Growth::records);
      return;
    }
    if (List.of(args).contains("binders")) {
      DeepStack.call(Growth::binders);
      return;
    }
    DeepStack.call(
        () -> {
          typing(
              "bindings joined by `;`",
              n ->
                  "let "
                      + joined(n, "; ", i -> "(x" + i + " : Int) = " + (i == 0 ? "0" : "x" + i / 2))
                      + " in x0");
          for (Engine engine : Engine.values()) {
            program(
                engine.name().toLowerCase(Locale.ROOT) + ": `d1; (d2; (…))`",
                10_000,
                n ->
                    "let "
                        + joined(
                            n, "; (", i -> "(x" + i + " : Int) = " + (i == 0 ? "0" : "x" + i / 2))
                        + ")".repeat(n - 1)
                        + " in x0",
                source -> INTERPRETER.run(source, engine, Long.MAX_VALUE));
          }
          typing(
              "nested `let`s",
              n ->
                  joined(
                          n,
                          "",
                          i -> "let (x" + i + " : Int) = " + (i == 0 ? "0" : "x" + i / 2) + " in ")
                      + "x0");
          typing("terms of a sum", n -> joined(n, " + ", Integer::toString));
          typing("parentheses in an expression", n -> nested(n, "1"));
          typing("parentheses in a pattern", n -> "fun " + nested(n, "(x : Int)") + " => x");
          typing(
              "parentheses in a declaration", n -> "let " + nested(n, "(x : Int) = 1") + " in x");
          program("type: let-bound functions", 200, Growth::functions, INTERPRETER::type);
          program(
              "rules: let-bound functions",
              200,
              Growth::functions,
              source -> INTERPRETER.run(source, Engine.RULES, Long.MAX_VALUE));
          Printer printer = Printer.of(LANGUAGE);
          program(
              "trace: let-bound functions",
              200,
              Growth::functions,
              source ->
                  INTERPRETER.trace(
                      source,
                      Long.MAX_VALUE,
                      40,
                      step -> printer.excerpt(step.after(), step.path(), step.omitted() > 0)));
          Certifier certifier = Certifier.of(LANGUAGE, Prover.prove(LANGUAGE));
          program(
              "certify: let-bound functions",
              200,
              Growth::functions,
              source -> certify(certifier, source));
          for (Engine engine : Engine.values()) {
            program(
                engine.name().toLowerCase(Locale.ROOT) + ": recursion depth",
                10_000,
                n -> "(fix (f : Int -> Int) (n : Int) => if n < 1 then 0 else n + f (n - 1)) " + n,
                source -> INTERPRETER.run(source, engine, Long.MAX_VALUE));
          }
          program(
              "algebra: a list as the result, with its type checked",
              10_000,
              n ->
                  "(fix (f : Int -> [Int]) (n : Int) => if n < 1 then nil[Int] else n :: f (n - 1)) "
                      + n,
              source -> INTERPRETER.run(source, Engine.ALGEBRA, Long.MAX_VALUE));
          file(
              "rules",
              2_000,
              n ->
                  joined(
                      n,
                      "",
                      i -> "value a    where m ≠ " + i + "\n--- R" + i + "\nvalue (a ~ m)\n\n"),
              /* composes= */ true);
          file(
              "a premise that is ambiguous all along",
              10_000,
              n -> "--- R\n" + joined(n, " ~ ", i -> "a"),
              /* composes= */ false);
          file(
              "the same, with no reading at all",
              10_000,
              n -> "--- R\n" + joined(n, " ~ ", i -> "a") + " ~",
              /* composes= */ false);
          measure("compose and prove: cases of 20 and 200 features", 20, n -> () -> prove(n));
          return true;
        });
  }

  private static Outcome certify(Certifier certifier, Source source) {
    return INTERPRETER.follow(
        source,
        Long.MAX_VALUE,
        certifier.following(program -> INTERPRETER.typing(program).orElseThrow()));
  }

  private static boolean effects() {
    Interpreter interpreter =
        Interpreter.of(Languages.with(Set.of("unit", "references", "exceptions", "output")));
    for (Engine engine : Engine.values()) {
      String name = engine.name().toLowerCase(Locale.ROOT);
      program(
          name + ": cells, each allocated, read and written",
          10_000,
          n ->
              "let (make : Int -> [Ref Int]) = fix (f : Int -> [Ref Int]) (n : Int) => if n < 1 then nil[Ref Int] else ref n :: f (n - 1) in"
                  + " (fix (g : [Ref Int] -> Int) (l : [Ref Int]) => case l of nil => 0 | r :: rest => do r := !r + 1 then !r + g rest) (make "
                  + n
                  + ")",
          source -> interpreter.run(source, engine, Long.MAX_VALUE));
      program(
          name + ": a write and a print at each depth, and then a raise",
          10_000,
          n ->
              "let (r : Ref Int) = ref 0 in try (fix (f : Int -> Int) (n : Int) => if n < 1 then raise[Int] !r"
                  + " else do r := n then do print n then n + f (n - 1)) "
                  + n
                  + " with fun (x : Int) => x",
          source -> interpreter.run(source, engine, Long.MAX_VALUE));
      program(
          name + ": a handler at each depth, which raises again",
          10_000,
          n ->
              "try (fix (f : Int -> Int) (n : Int) => if n < 1 then raise[Int] 0"
                  + " else try f (n - 1) with fun (x : Int) => raise[Int] (x + 1)) "
                  + n
                  + " with fun (x : Int) => x",
          source -> interpreter.run(source, engine, Long.MAX_VALUE));
    }
    return true;
  }

  private static boolean records() {
    Set<String> base = Set.of("arith", "lambda", "bool");
    Interpreter plain = Interpreter.of(Languages.withFiles(base, "library/records"));
    Interpreter ordered =
        Interpreter.of(
            Languages.withFiles(
                base, "library/records", "library/subtyping", "library/record-subtyping"));
    IntFunction<String> record =
        n -> "{| " + joined(n, ", ", i -> "f" + i + " = " + i + " + 1") + " |}";
    program(
        "a record, without subtyping",
        1_000,
        record,
        source -> plain.run(source, Engine.RULES, Long.MAX_VALUE));
    program("a record", 1_000, record, source -> ordered.run(source, Engine.RULES, Long.MAX_VALUE));
    program(
        "two records joined, and passed for half their fields in reverse",
        1_000,
        n ->
            "(fun (r : {| "
                + joined(n / 2, ", ", i -> "f" + (n - 2 - 2 * i) + " : Int")
                + " |}) => r.f0) (if true then {| a = 0, "
                + record.apply(n).substring(3)
                + " else {| b = 0, "
                + record.apply(n).substring(3)
                + ")",
        source -> ordered.run(source, Engine.RULES, Long.MAX_VALUE));
    return true;
  }

  private static boolean binders() {
    Language textbook =
        Languages.withFiles(Set.of(), "library/stlc", "library/system-f", "library/let");
    nestedBinders("`fun`", textbook, n -> joined(n, "", i -> "fun x" + i + " : A => ") + "x0");
    nestedBinders(
        "`tfun` and `fun` in turn",
        textbook,
        n -> joined(n / 2, "", i -> "tfun A%d => fun x%<d : A%<d -> A0 => ".formatted(i)) + "x0");
    nestedBinders(
        "`tfun` and `let` in turn, each using the outermost variable",
        textbook,
        n -> "tfun A => fun z : A => " + joined(n / 2, "", i -> "tfun B => let x = z in ") + "x");
    nestedBinders(
        "`tfun` and `fun` on the standard foundation",
        Languages.withFiles(Set.of("lambda"), "library/polymorphism"),
        n -> joined(n / 2, "", i -> "tfun A%d => fun (x%<d : A%<d -> A0) => ".formatted(i)) + "x0");
    nestedBinders(
        "`fun` with no annotation",
        Languages.withFiles(Set.of("unit"), "examples/textbook/unannotated"),
        n -> joined(n, "", i -> "fun x" + i + " => ") + "x0");
    return true;
  }

  /** Parses and types a program, and prints it and its type. */
  private static void nestedBinders(String name, Language language, IntFunction<String> text) {
    Interpreter interpreter = Interpreter.of(language);
    Printer printer = Printer.of(language);
    program(
        name,
        10_000,
        text,
        source -> {
          Outcome typed = interpreter.type(source);
          typed.program().ifPresent(printer::print);
          typed.type().ifPresent(printer::print);
          return typed;
        });
  }

  private static String joined(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static String nested(int depth, String inner) {
    return "(".repeat(depth) + inner + ")".repeat(depth);
  }

  private static String functions(int count) {
    return joined(
            count,
            "",
            i ->
                "let (f"
                    + i
                    + " : Int -> Int) = fun (x : Int) => "
                    + (i == 0 ? "x" : "f" + (i - 1) + " x")
                    + " in ")
        + "f"
        + (count - 1)
        + " 0";
  }

  private static void typing(String name, IntFunction<String> text) {
    program("type: " + name, 10_000, text, INTERPRETER::type);
  }

  private static void program(
      String name, int size, IntFunction<String> text, Function<Source, Outcome> job) {
    measure(
        name,
        size,
        n -> {
          Source source = Source.of(name, text.apply(n));
          return () -> {
            job.apply(source)
                .problem()
                .ifPresent(
                    problem -> {
                      throw new IllegalStateException(problem.render());
                    });
            return n;
          };
        });
  }

  private static void file(String name, int size, IntFunction<String> rules, boolean composes) {
    measure(
        "feature file: " + name,
        size,
        n -> {
          byte[] text =
              ("feature f\nsyntax\n  e ::= n\n  | a ~ b @left 40\njudgment a ~ b\n\n"
                      + rules.apply(n))
                  .getBytes(UTF_8);
          return () -> {
            try {
              Language.compose(List.of(FeatureFile.of("f.mdtf", text)));
            } catch (CompositionException refused) {
              if (!composes && String.valueOf(refused.getMessage()).contains("ambiguous")) {
                return n;
              }
              throw refused;
            }
            Preconditions.checkState(composes, "%s was accepted", name);
            return n;
          };
        });
  }

  private static long prove(int features) {
    List<Feature> all =
        new ArrayList<>(Languages.features(Set.of("arith", "lambda", "env")::contains));
    IntStream.range(0, features).mapToObj(Generated::new).forEach(all::add);
    Report report = Prover.prove(Language.compose(all));
    if (!report.holds()) {
      throw new IllegalStateException("the generated features are not proved");
    }
    return report.verdicts().stream()
        .filter(verdict -> verdict.status() == Verdict.Status.PROVED)
        .mapToLong(Verdict::cases)
        .sum();
  }

  private static void measure(String name, int size, IntFunction<LongSupplier> job) {
    mean(job.apply(size), 10 * REPEATS);
    mean(job.apply(10 * size), 1);
    System.out.println(
        name + mean(job.apply(size), 10 * REPEATS) + mean(job.apply(10 * size), REPEATS));
  }

  private static String mean(LongSupplier job, int repeats) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long units = 0;
    long allocated = threads.getCurrentThreadAllocatedBytes();
    long collecting = collecting();
    long start = System.nanoTime();
    for (int i = 0; i < repeats; i++) {
      units = job.getAsLong();
    }
    return String.format(
        Locale.ROOT,
        "\t%d\t%.3f\t%.3f\t%.3f",
        units,
        (System.nanoTime() - start) / 1e6 / repeats,
        (double) (collecting() - collecting) / repeats,
        (threads.getCurrentThreadAllocatedBytes() - allocated) / 1e6 / repeats);
  }

  private static long collecting() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }
}
