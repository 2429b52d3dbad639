package mdt.core.prove;

import java.util.List;
import java.util.Optional;
import mdt.api.proof.Theorem;
import mdt.core.compose.Language;
import mdt.core.compose.Obligation;
import mdt.core.kernel.Proved;

/** The verdicts on a language's theorems, each after the lemmas that it may use. */
public record Report(List<Verdict> verdicts) {
  /** Tells whether every theorem is proved or waived. */
  public boolean holds() {
    return verdicts.stream().noneMatch(verdict -> verdict.status() == Verdict.Status.UNPROVED);
  }

  /** Tells whether every theorem that some obligations rest on is proved, lemmas aside. */
  public boolean reaches(List<Obligation> obligations) {
    return verdicts.stream()
        .filter(verdict -> !verdict.isLemma() && verdict.proof().isEmpty())
        .noneMatch(
            verdict ->
                obligations.stream().anyMatch(one -> one.uses().contains(verdict.theorem())));
  }

  /** Returns the kernel's theorem, if it was proved. */
  public Optional<Proved> proved(Theorem theorem) {
    return verdicts.stream()
        .flatMap(verdict -> verdict.proof().stream())
        .filter(proved -> proved.theorem().name().equals(theorem.name()))
        .filter(proved -> proved.theorem().equals(asStated(theorem, proved.language())))
        .findFirst();
  }

  private static Theorem asStated(Theorem theorem, Language language) {
    return language.obligation(theorem).map(Obligation::theorem).orElse(theorem);
  }
}
