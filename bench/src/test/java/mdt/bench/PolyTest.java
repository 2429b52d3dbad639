package mdt.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import mdt.core.compose.Language;
import mdt.core.search.Tester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolyTest {
  private static Optional<String> search(int bug, int seed, int tries) {
    return BugSearch.longestProgram(
        Tester.of(Language.compose(List.of(new Poly(bug)))).test(seed, tries));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void eachBugIsShownByAShortProgram(int bug) {
    for (int seed = 0; seed < 3; seed++) {
      String program = search(bug, seed, 5_000).orElseThrow();
      assertTrue(program.length() <= 100, program);
    }
  }

  @Test
  void withoutABugThereIsNoCounterexample() {
    assertEquals(Optional.empty(), search(0, 1, 500));
  }
}
