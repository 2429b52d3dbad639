package mdt.integration.programs;

import static mdt.integration.Mdt.mdt;
import static mdt.integration.Mdt.withInput;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mdt.core.discover.Discovery;
import mdt.core.search.Finding;
import mdt.core.search.Tester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A finished program that steps to itself has ended. */
class BigStepTest {
  private static final Path BIG_STEP = Path.of("src/test/resources/engines/big-step.mdtf");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"algebra, 1 + 2 + 3, 1", "rules, 1 + 2 + 3, 1", "algebra, 6, 0"})
  void aRunEndsAtItsValue(String engine, String program, int steps) {
    mdt("run", "--json", "--engine", engine, BIG_STEP, "-e", program)
        .exits(0)
        .prints("\"value\":\"6\"", "\"steps\":" + steps);
  }

  @Test
  void soDoATraceAGraphAndTheRepl() {
    mdt("trace", BIG_STEP, "-e", "1 + 2 + 3").exits(0).prints("6 : int");
    mdt("trace", "--rule", "B_Add", BIG_STEP, "-e", "1 + 2 + 3").exits(0).prints("6 : int");
    mdt("trace", "--all", "--json", BIG_STEP, "-e", "1 + 2 + 3").exits(0).prints("\"result\"");
    withInput("1 + 2\n", "repl", BIG_STEP).exits(0).prints("3 : int");
  }

  @Test
  void theSearchComparesWholeRuns() {
    for (Finding finding :
        Tester.of(
                Discovery.find(getClass().getClassLoader(), List.of(BIG_STEP))
                    .compose(List.of("big-step")))
            .test(1, 50)
            .findings()) {
      assertEquals(List.of(false, 0L), List.of(finding.failed(), finding.cutOff()), finding::name);
    }
  }

  private Path withEntity(String rules) throws IOException {
    return Files.writeString(
        folder.resolve("counting.mdtf"),
        """
        feature counting
        needs arith

        threaded cell : Exp   @initially 0

        syntax
          e ::= done | wrap e  @prefix  @strict e

        --- V-Done
        value done

        value v
        --- V-Wrap
        value (wrap v)

        --- T-Done
        Γ ▷ done : Int

        Γ ▷ e : T
        --- T-Wrap
        Γ ▷ wrap e : T

        """
            + rules.replace(';', '\n'));
  }

  /** Only a step that changes nothing, of a program that is finished as a whole, ends the run. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "--- E-Done;done → done # wrap done # 0",
        "--- E-Done;done → done # done + 1 # 3",
        "--- E-Done;done → done @cell(a, wrap a) # done # 3",
        "--- E-Done;done → done @cell(a, 1) # done # 0"
      })
  void anyOtherLoopGoesOn(String rules, String program, int exit) throws IOException {
    mdt("run", "--max-steps=50", "--features=arith", withEntity(rules), "-e", program).exits(exit);
  }
}
