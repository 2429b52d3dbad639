package mdt.integration.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mdt.core.compose.CompositionException;
import mdt.core.compose.Language;
import mdt.core.discover.Discovery;
import mdt.core.discover.DiscoveryException;
import mdt.core.prove.Prover;
import mdt.core.prove.Report;
import mdt.core.prove.Verdict;
import mdt.core.search.Finding;
import mdt.core.search.Tester;
import mdt.integration.Mdt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever is done to the library's rules, the search refutes nothing that the kernel proves, and
 * the engines do not contradict the rules.
 */
class MutantsTest {
  private static final String BRIDGES = "src/test/resources/subtyping/";

  /** A file to change, and the features to compose it with. */
  private record Subject(String file, String others) {}

  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject("../library/record-subtyping.mdtf", "booleans"),
          new Subject("../library/records.mdtf", "booleans,record-subtyping"),
          new Subject("../library/subtyping.mdtf", "stlc,booleans"),
          new Subject("../library/products.mdtf", "booleans,subtyping"),
          new Subject("../library/let.mdtf", "stlc,booleans,subtyping"),
          new Subject("../library/booleans.mdtf", "stlc,record-subtyping"),
          new Subject("../library/maybe.mdtf", "arith,subtyping"),
          new Subject("../library/variants.mdtf", "arith,subtyping"),
          new Subject("../library/system-f.mdtf", "stlc"),
          new Subject(BRIDGES + "covariant-data.mdtf", "bool"),
          new Subject(BRIDGES + "variant-subtyping.mdtf", "bool"),
          new Subject(BRIDGES + "capabilities.mdtf", "bool"),
          new Subject(BRIDGES + "empty-row.mdtf", "booleans"));

  @TempDir Path folder;

  @Test
  void noProvedStatementOfAMutantGetsACounterexample() throws IOException {
    assertNoneIsRefuted(1, 4, 60);
  }

  @Test
  @Tag("slow")
  void norOfManyMore() throws IOException {
    assertNoneIsRefuted(Long.getLong("seed", 2), Integer.getInteger("mutants", 15), 200);
  }

  private void assertNoneIsRefuted(long seed, int count, int tries) throws IOException {
    Mutants mutants = new Mutants(seed);
    List<String> wrong = new ArrayList<>();
    int proved = 0;
    for (int made = 0; proved < count; made++) {
      assertTrue(made < 100 * count, "too few mutants are proved");
      Subject subject = mutants.any(SUBJECTS);
      String original = Files.readString(Path.of(subject.file()));
      String text = mutants.of(original);
      Optional<Language> language =
          original.startsWith(text.strip()) ? Optional.empty() : compose(subject, text);
      Optional<Report> report = language.map(Prover::prove).filter(MutantsTest::provesATheorem);
      if (report.isPresent()) {
        proved += report.get().holds() ? 1 : 0;
        for (Finding finding : Tester.of(language.get()).test(seed, tries).findings()) {
          if (finding.failed() && mustHold(finding, report.get())) {
            wrong.add(finding + " in\n" + text);
          }
        }
      }
    }
    assertEquals(List.of(), wrong);
  }

  private static boolean provesATheorem(Report report) {
    return report.verdicts().stream().anyMatch(one -> !one.isLemma() && one.proof().isPresent());
  }

  private static boolean mustHold(Finding finding, Report report) {
    return finding.name().endsWith("agrees with the rules")
        || report.verdicts().stream()
            .anyMatch(
                verdict ->
                    verdict.status() == Verdict.Status.PROVED
                        && verdict.theorem().name().equals(finding.name()));
  }

  private Optional<Language> compose(Subject subject, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(Path.of(subject.file()).getFileName()), text);
    List<Path> paths = new ArrayList<>(List.of(file));
    try (Stream<Path> library = Files.list(Mdt.distribution().resolve("library"))) {
      library.filter(one -> !one.endsWith(file.getFileName())).sorted().forEach(paths::add);
    }
    List<String> names = new ArrayList<>(List.of(subject.others().split(",", -1)));
    names.add(file.getFileName().toString().replace(".mdtf", ""));
    try {
      return Optional.of(Discovery.find(getClass().getClassLoader(), paths).compose(names));
    } catch (CompositionException | DiscoveryException refused) {
      return Optional.empty();
    }
  }
}
