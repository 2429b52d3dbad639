package mdt.app;

import com.google.common.collect.Iterables;
import com.google.common.graph.Graph;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mdt.api.rule.Derivation;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.core.certify.Certifier;
import mdt.core.compose.Language;
import mdt.core.print.Printer;
import mdt.core.run.Interpreter;
import mdt.core.run.Step;
import mdt.core.text.Source;
import org.jspecify.annotations.Nullable;

/** Prints the steps of one program as they are taken. */
final class Tracer {
  private static final int MOST_RULES = 6;

  private final Interpreter interpreter;
  private final Printer printer;
  private final Graph<Relation> uses;
  private final long maxSteps;
  private final boolean json;
  private final PrintWriter out;
  private final @Nullable Certifier certifier;
  private @Nullable Derivation typing;
  private long steps;

  Tracer(
      Language language,
      @Nullable Certifier certifier,
      long maxSteps,
      boolean json,
      PrintWriter out) {
    this.certifier = certifier;
    this.interpreter = ProgramCommand.interpreter(language);
    this.printer = Printer.of(language);
    this.uses = uses(language);
    this.maxSteps = maxSteps;
    this.json = json;
    this.out = out;
  }

  Answer trace(Source source) {
    typing = certifier == null ? null : interpreter.type(source).typing().orElse(null);
    return Answer.of(source.name(), interpreter.trace(source, maxSteps, this::print), printer);
  }

  private void print(Step step) {
    steps++;
    if (certifier != null && typing != null) {
      typing = certifier.advance(typing, step.derivation());
    }
    List<String> rules = rules(step.derivation());
    if (json) {
      JsonObject line = new JsonObject();
      line.addProperty("step", steps);
      line.addProperty("rule", Iterables.getLast(rules));
      line.add("rules", Json.strings(rules));
      line.addProperty("term", printer.brief(step.after()));
      if (typing != null) {
        line.addProperty("certified", true);
      }
      out.println(line);
      return;
    }
    if (steps == 1) {
      out.println("  " + printer.brief(step.before()));
    }
    int skipped = Math.max(0, rules.size() - MOST_RULES);
    String path =
        (skipped > 0 ? "… > " : "") + String.join(" > ", rules.subList(skipped, rules.size()));
    out.println(
        "→ "
            + printer.brief(step.after())
            + "   ["
            + path
            + "]"
            + (typing == null ? "" : "   certified"));
  }

  /**
   * Returns the rules from the whole program down to the redex. A premise leads there if its
   * judgment is mutually recursive with the step's; the others are side conditions.
   */
  private List<String> rules(Derivation step) {
    Set<Relation> stepping = Graphs.reachableNodes(Graphs.transpose(uses), step.rule().judgment());
    List<String> names = new ArrayList<>();
    Optional<Derivation> next = Optional.of(step);
    while (next.isPresent()) {
      names.add(next.get().rule().name());
      next =
          next.get().premises().stream()
              .filter(premise -> stepping.contains(premise.rule().judgment()))
              .findFirst();
    }
    return names;
  }

  private static Graph<Relation> uses(Language language) {
    MutableGraph<Relation> graph = GraphBuilder.directed().allowsSelfLoops(true).build();
    for (Rule rule : language.rules()) {
      graph.addNode(rule.judgment());
      rule.premises().forEach(premise -> graph.putEdge(rule.judgment(), premise.relation()));
    }
    return graph;
  }
}
