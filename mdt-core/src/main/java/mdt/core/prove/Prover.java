package mdt.core.prove;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import mdt.core.compose.Language;
import mdt.core.compose.Narrowing;
import mdt.core.compose.Obligation;
import mdt.core.kernel.Kernel;
import mdt.core.kernel.Proof;
import mdt.core.kernel.Proved;
import mdt.core.limit.DeepStack;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the composed proof algebras of a language, and has the kernel check what they yield. */
public final class Prover {
  private static final Logger LOG = LoggerFactory.getLogger(Prover.class);

  private final Language language;
  private final Map<Theorem, Proved> proved = new HashMap<>();

  // A script may hold a restatement, and the kernel knows only the clauses that it proved.
  private final Map<Theorem, Theorem> stated = new HashMap<>();

  private Prover(Language language) {
    this.language = language;
    language.obligations().forEach(one -> stated.put(one.theorem(), one.theorem()));
  }

  /** Tries every theorem and lemma that is not waived. */
  public static Report prove(Language language) {
    return DeepStack.call(() -> new Prover(language).proveAll(language.obligations()));
  }

  /** Tries the theorems of a narrowing, and only what they may use. */
  public static Report proveNarrowed(Narrowing narrowing) {
    return DeepStack.call(() -> new Prover(narrowing.language()).proveAll(narrowing.obligations()));
  }

  private Report proveAll(List<Obligation> obligations) {
    List<Verdict> verdicts = new ArrayList<>();
    for (Obligation obligation : obligations) {
      if (obligation.statement().kind() != Statement.Kind.CONJECTURE) {
        Verdict verdict =
            obligation.isWaived()
                ? new Verdict(obligation, Optional.empty(), List.of(), List.of())
                : attempt(obligation);
        LOG.debug("{}: {}", verdict.theorem(), verdict.status());
        verdicts.add(verdict);
      }
    }
    return new Report(List.copyOf(verdicts));
  }

  private Verdict attempt(Obligation obligation) {
    Map<Rule, Proof> cases = new HashMap<>();
    List<OpenCase> open = new ArrayList<>();
    Set<Theorem> missing = new LinkedHashSet<>();
    obligation
        .scripts()
        .forEach(
            (rule, script) -> {
              // Search may lean on an unproved lemma, so that one fault is reported once, where it
              // is.
              Set<Theorem> lemmas = new LinkedHashSet<>();
              script.lemmas().forEach(lemma -> lemmas.add(stated.get(lemma)));
              lemmas.addAll(obligation.lemmas());
              Attempt attempt =
                  new Attempt(language, obligation.theorem(), rule, List.copyOf(lemmas));
              try {
                attempt
                    .start()
                    .ifPresent(
                        goal -> cases.put(rule, new ScriptRunner(attempt, script).run(goal)));
                attempt.usage.lemmas().stream()
                    .filter(lemma -> !proved.containsKey(lemma))
                    .forEach(missing::add);
              } catch (Unclosed failure) {
                open.add(attempt.report(failure));
              }
            });
    if (!open.isEmpty() || !missing.isEmpty()) {
      return new Verdict(obligation, Optional.empty(), List.copyOf(open), List.copyOf(missing));
    }
    Proved theorem =
        Kernel.check(
            language, obligation.theorem(), cases, lemma -> Optional.ofNullable(proved.get(lemma)));
    proved.put(obligation.theorem(), theorem);
    return new Verdict(obligation, Optional.of(theorem), List.of(), List.of());
  }
}
