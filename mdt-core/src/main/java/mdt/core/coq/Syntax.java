package mdt.core.coq;

import static mdt.core.coq.Gallina.apply;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mdt.api.rule.Judgment;
import mdt.api.rule.Position;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.term.scope.Scopes;

/** Writes the sorts and the type of judgments, and what proofs need to know of constructors. */
final class Syntax {
  private final Language language;
  private final Gallina coq;

  Syntax(Language language, Gallina coq) {
    this.language = language;
    this.coq = coq;
  }

  String declarations() {
    StringBuilder out = new StringBuilder();
    for (Sort<?> sort : language.sorts()) {
      out.append(out.isEmpty() ? "Inductive " : "\nwith ").append(coq.name(sort) + " : Set :=");
      for (Constructor<?> constructor : language.constructors(sort)) {
        out.append(alternative(coq.name(constructor), types(constructor), coq.name(sort)));
      }
    }
    out.append(out.isEmpty() ? "" : ".\n\n").append("Inductive judgment : Set :=");
    for (Judgment judgment : language.judgments()) {
      List<Sort<?>> sorts = judgment.positions().stream().<Sort<?>>map(Position::sort).toList();
      out.append(alternative(coq.name(judgment), Lists.transform(sorts, coq::name), "judgment"));
    }
    return out + ".\n";
  }

  private List<String> types(Constructor<?> constructor) {
    Scopes scopes = language.scopes();
    return IntStream.range(0, constructor.parameters().size())
        .mapToObj(
            i ->
                scopes.isName(constructor, i)
                    ? "binder"
                    : coq.name(constructor.parameters().get(i)))
        .toList();
  }

  private static String alternative(String name, List<String> types, String result) {
    return "\n| "
        + name
        + " : "
        + types.stream().map(type -> type + " -> ").collect(Collectors.joining())
        + result;
  }

  /** Writes that constructors are distinct, by numbering them, and that each is injective. */
  String noConfusion() {
    StringBuilder out = new StringBuilder();
    for (Sort<?> sort : language.sorts()) {
      String type = coq.name(sort);
      out.append("Definition " + coq.derived(type, "tag") + " (H0 : " + type + ") : nat :=");
      out.append(" match H0 with");
      int tag = 0;
      for (Constructor<?> constructor : language.constructors(sort)) {
        String blanks = " _".repeat(constructor.parameters().size());
        out.append("\n| " + coq.name(constructor) + blanks + " => " + tag++);
      }
      out.append(" end.\n");
      for (Constructor<?> constructor : language.constructors(sort)) {
        if (!constructor.parameters().isEmpty()) {
          out.append(injectivity(constructor));
        }
      }
    }
    return out.toString();
  }

  private String injectivity(Constructor<?> constructor) {
    List<Var<?>> left = Gallina.variables("l", constructor.parameters());
    List<Var<?>> right = Gallina.variables("r", constructor.parameters());
    String name = coq.name(constructor);
    String equations =
        coq.implication(List.of(), Gallina.equations(left, right), Gallina.HOLDS, "Claim");
    return """
    Lemma %s {%s} (H0 : %s = %s) (Claim : Prop) (H1 :%s) : Claim.
    Proof. apply H1; congruence. Qed.
    """
        .formatted(
            coq.derived(name, "injective"),
            String.join(" ", coq.terms(Gallina.concat(left, right))),
            apply(name, coq.terms(left)),
            apply(name, coq.terms(right)),
            equations);
  }
}
