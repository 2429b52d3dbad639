package mdt.api.define;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import mdt.api.proof.Script;
import mdt.api.proof.Theorem;
import mdt.api.rule.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A feature's share of the proof of one theorem: a script for each of its rules that needs one.
 *
 * @param cases the scripts, by the name of the rule
 * @param otherwise the script for the feature's other rules. If it is empty, the theorem's default
 *     script is used
 */
public record ProofAlgebra(Theorem theorem, Map<String, Script> cases, Optional<Script> otherwise) {
  /** Copies the map. */
  public ProofAlgebra {
    cases = Collections.unmodifiableMap(new LinkedHashMap<>(cases));
  }

  /** Collects a feature's scripts for one theorem. */
  public static final class Builder {
    private final Theorem theorem;
    private final Map<String, Script> cases = new LinkedHashMap<>();
    private @Nullable Script otherwise;

    Builder(Theorem theorem) {
      this.theorem = theorem;
    }

    /**
     * Gives the script for the case of one rule. The feature must own either the rule or the
     * theorem.
     */
    public Builder when(Rule rule, Script script) {
      if (cases.putIfAbsent(rule.name(), script) != null) {
        throw new IllegalArgumentException("two scripts for case " + rule + " of " + theorem);
      }
      return this;
    }

    /** Gives the script for the rest of the feature's rules. */
    public void otherwise(Script script) {
      if (otherwise != null) {
        throw new IllegalArgumentException("two scripts for the other cases of " + theorem);
      }
      otherwise = script;
    }

    Builder copy() {
      Builder copy = new Builder(theorem);
      copy.cases.putAll(cases);
      copy.otherwise = otherwise;
      return copy;
    }

    Builder translated(Translation translation) {
      Builder plain = new Builder(translation.theorem(theorem));
      cases.forEach((rule, script) -> plain.cases.put(rule, translation.script(script)));
      plain.otherwise = otherwise == null ? null : translation.script(otherwise);
      return plain;
    }

    ProofAlgebra build() {
      return new ProofAlgebra(theorem, cases, Optional.ofNullable(otherwise));
    }
  }
}
