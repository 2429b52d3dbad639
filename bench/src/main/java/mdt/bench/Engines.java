package mdt.bench;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import mdt.api.define.Programs;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.derive.Solver;
import mdt.core.derive.Stepper;
import mdt.core.eval.ComposedAlgebra;
import mdt.core.parse.Parser;
import mdt.core.text.Source;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Runs one program, already parsed and compiled, on each engine and on the closed interpreter. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 2,
    jvmArgs = {"-XX:+UseSerialGC", "-Xss256m"})
public class Engines {
  /** The program's file. */
  @Param("")
  public String file = "";

  /** The features, between spaces: the names of those on the class path, and feature files. */
  @Param("")
  public String features = "";

  private Supplier<Term<?>> rules = Engines::notSetUp;
  private Supplier<Term<?>> algebra = Engines::notSetUp;
  private Supplier<Object> closed = Engines::notSetUp;

  private static Term<?> notSetUp() {
    throw new IllegalStateException("JMH calls prepare first");
  }

  /**
   * Prepares each engine, leaving all running to the benchmarks so that none skews another's JIT.
   */
  @Setup
  public void prepare(BenchmarkParams run) throws IOException {
    Language language = Languages.of(Splitter.on(' ').splitToList(features));
    Programs programs = language.programs().get(0);
    Term<?> program =
        Parser.of(language)
            .parse(programs.program().sort(), Source.of(file, Files.readString(Path.of(file))))
            .term();
    Solver solver = Solver.of(language);
    rules =
        () -> {
          Stepper stepper = solver.stepper(programs, program);
          while (stepper.steps(Long.MAX_VALUE) > 0) {}
          return stepper.program();
        };
    algebra =
        new ComposedAlgebra(language, solver)
            .evaluator()
            .compile(program, unheard -> {})
            .orElseThrow();
    if (run.getBenchmark().endsWith("closed")) {
      closed = ClosedCompiler.compile(program);
    }
  }

  /** Steps to the end. */
  @Benchmark
  public Object rules() {
    return rules.get();
  }

  /** Runs the code that the composed algebra gave. */
  @Benchmark
  public Object algebra() {
    return algebra.get();
  }

  /** Runs the closed interpreter. */
  @Benchmark
  public Object closed() {
    return closed.get();
  }
}
