package mdt.core.export.coq;

import static mdt.core.export.coq.Gallina.apply;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;
import mdt.core.export.FunctionDefinition;
import mdt.core.export.Statements;
import mdt.core.kernel.Functions;

/**
 * Writes the sorts, the functions on them and the type of judgments, and what proofs need to know
 * of constructors.
 */
final class CoqDatatypes {
  private final Language language;
  private final Gallina coq;

  CoqDatatypes(Language language, Gallina coq) {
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
      List<String> types = Lists.transform(judgment.positions(), at -> coq.name(at.sort()));
      out.append(alternative(coq.name(judgment), types, "judgment"));
    }
    return out + ".\n";
  }

  /** Writes the functions, such as substitution, as structural recursions. */
  String functions() {
    StringBuilder out = new StringBuilder();
    for (List<Atom> group : language.functions()) {
      out.append(
          FunctionDefinition.of(group, Functions.of(language)).stream()
              .map(this::fixpoint)
              .collect(Collectors.joining("\nwith ", "\nFixpoint ", ".\n")));
    }
    return out.toString();
  }

  private String fixpoint(FunctionDefinition definition) {
    StringBuilder out = new StringBuilder(coq.name(definition.function()));
    definition.parameters().forEach(parameter -> out.append(" " + coq.binder(parameter)));
    out.append(" {struct " + coq.term(definition.decreasing()) + "}");
    out.append(" : " + coq.name(definition.function().sort()) + " :=");
    out.append("\n  match " + String.join(", ", coq.terms(definition.scrutinees())) + " with");
    for (Atom equation : definition.equations()) {
      out.append("\n  | " + String.join(", ", coq.terms(definition.patterns(equation))));
      out.append(" => " + coq.term(equation.argument(1)));
    }
    return out + "\n  end";
  }

  private List<String> types(Constructor<?> constructor) {
    List<String> types = new ArrayList<>();
    for (Sort<?> sort : constructor.parameters()) {
      types.add(language.scopes().isName(constructor, types.size()) ? "binder" : coq.name(sort));
    }
    return types;
  }

  private static String alternative(String name, List<String> types, String result) {
    return "\n| " + name + " : " + String.join(" -> ", Statements.concat(types, List.of(result)));
  }

  /** Writes that constructors are distinct, by numbering them, and that each is injective. */
  String noConfusion() {
    StringBuilder out = new StringBuilder();
    for (Sort<?> sort : language.sorts()) {
      String type = coq.name(sort);
      out.append("Definition " + coq.tag(sort) + " (H0 : " + type + ") : nat :=");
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
    List<Var<?>> left = Statements.variables("l", constructor.parameters());
    List<Var<?>> right = Statements.variables("r", constructor.parameters());
    String name = coq.name(constructor);
    String equations =
        coq.implication(List.of(), Statements.equations(left, right), Gallina.HOLDS, "Claim");
    return """
    Lemma %s {%s} (H0 : %s = %s) (Claim : Prop) (H1 :%s) : Claim.
    Proof. apply H1; congruence. Qed.
    """
        .formatted(
            coq.injectivity(constructor),
            String.join(" ", coq.terms(Statements.concat(left, right))),
            apply(name, coq.terms(left)),
            apply(name, coq.terms(right)),
            equations);
  }
}
