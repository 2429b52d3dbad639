package mdt.core.compose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.define.Statement;
import mdt.api.proof.Theorem;
import mdt.core.file.Texts;
import mdt.core.prove.Prover;
import mdt.core.rule.Mentions;
import mdt.core.rule.Provenance;
import mdt.core.rule.hint.Hint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every elaboration pass owes the later stages. */
class PassesTest {
  private static Language language(String resource) {
    return Texts.compose(Texts.resource(resource));
  }

  /** Returns a part's judgments, rules and theorems by name. */
  private static Map<String, Object> declarations(Part part) {
    Map<String, Object> all = new HashMap<>();
    part.judgments().keySet().forEach(judgment -> all.put("judgment " + judgment, judgment));
    part.rules().forEach(rule -> all.put("rule " + rule, rule));
    part.statements().forEach(one -> all.put("theorem " + one.theorem(), one.theorem()));
    return all;
  }

  @ParameterizedTest
  @ValueSource(strings = {"effects", "ordered", "binders/f"})
  void justWhatAPassAddedHasAProvenance(String resource) {
    Language language = language(resource);
    int added = 0;
    for (Part part : language.parts()) {
      Set<String> written = declarations(language.written(part)).keySet();
      for (Map.Entry<String, Object> one : declarations(part).entrySet()) {
        Provenance provenance = language.provenance(one.getValue());
        boolean isNew = !written.contains(one.getKey());
        assertEquals(
            isNew,
            provenance != null && !(provenance instanceof Provenance.Restatement),
            one.getKey());
        added += isNew ? 1 : 0;
      }
    }
    assertTrue(added > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"effects", "ordered", "binders/f"})
  void hintsAreAboutTheLanguageThatIsProved(String resource) {
    Language language = language(resource);
    Set<Object> known = new HashSet<>(Set.of(Hint.class));
    known.addAll(language.sorts());
    language.parts().forEach(part -> known.addAll(declarations(part).values()));
    List<Hint> hints = language.hints().all(Hint.class);
    assertFalse(hints.isEmpty());
    assertEquals(
        List.of(), hints.stream().filter(hint -> !known.contains(hint.subject())).toList());
  }

  @Test
  void aLanguageThatUsesNoMechanismHasNoHint() {
    assertEquals(List.of(), Texts.compose(Texts.INTS).hints().all(Hint.class));
  }

  @Test
  void aGeneratedNameMeansNothing() {
    String name = "inversion of value, up to subtyping";
    Language language =
        Texts.compose(
            Texts.resource("ordered").replace("--- Chain", "--- \"Chain, directly\"")
                + "\nlemma \"%s\" @serves progress\n  on value v\n  then value v\n"
                    .formatted(name));
    assertNull(language.provenance(language.rule("Chain, directly").orElseThrow()));
    Theorem lemma =
        Mentions.statements(language.parts())
            .map(Statement::theorem)
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow();
    assertNull(language.provenance(lemma));
    assertFalse(language.hints().has(lemma, Hint.InvertThrough.class));
    assertTrue(Prover.prove(language).holds());
  }

  @Test
  void theLawsOfSubtypingAreProvedOnlyIfTheyHold() {
    String ordered = Texts.resource("ordered");
    assertTrue(Prover.provesInversionOfOrders(Texts.compose(ordered)));
    String chain = "U covers S    T covers U\n--- Chain\nT covers S";
    assertFalse(Prover.provesInversionOfOrders(Texts.compose(ordered.replace(chain, ""))));
  }
}
