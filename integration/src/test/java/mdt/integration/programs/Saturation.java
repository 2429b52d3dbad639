package mdt.integration.programs;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.rule.Atom;
import mdt.api.rule.Judgment;
import mdt.api.rule.Relation;
import mdt.api.rule.Rule;
import mdt.api.syntax.Node;
import mdt.api.syntax.Term;
import mdt.api.syntax.Var;
import mdt.core.compose.Language;

/**
 * Finds all that the declared rules derive, by trying every rule until nothing is new. A type that
 * nothing determines is each of some given ones.
 */
final class Saturation {
  private record Question(Relation relation, List<Term<?>> inputs) {}

  private final Language language;
  private final List<Term<?>> types;
  private final Map<Question, Set<List<Term<?>>>> settled = new HashMap<>();
  private final Map<Question, Set<List<Term<?>>>> open = new LinkedHashMap<>();

  Saturation(Language language, List<Term<?>> types) {
    this.language = language;
    this.types = types;
  }

  Set<List<Term<?>>> outputs(Atom query) {
    Set<List<Term<?>>> answers = soFar(query);
    for (boolean grew = true; grew; ) {
      List<Question> questions = Lists.reverse(List.copyOf(open.keySet()));
      grew = false;
      for (Question question : questions) {
        grew |= open.get(question).addAll(derive(question));
      }
      grew |= open.size() > questions.size();
    }
    settled.putAll(open);
    open.clear();
    return answers;
  }

  private Set<List<Term<?>>> soFar(Atom query) {
    Question question = new Question(query.relation(), query.inputs());
    return settled.containsKey(question)
        ? settled.get(question)
        : open.computeIfAbsent(question, unused -> new HashSet<>());
  }

  private Set<List<Term<?>>> derive(Question question) {
    Set<List<Term<?>>> found = new HashSet<>();
    for (Rule rule : language.rules((Judgment) question.relation())) {
      Map<Var<?>, Term<?>> known = new HashMap<>();
      if (match(rule.conclusion().inputs(), question.inputs(), known)) {
        follow(rule, 0, known, found);
      }
    }
    return found;
  }

  private void follow(Rule rule, int next, Map<Var<?>, Term<?>> known, Set<List<Term<?>>> found) {
    if (next == rule.premises().size()) {
      found.add(rule.conclusion().substitute(known::get).outputs());
      return;
    }
    Atom premise =
        rule.premises().get(next).substitute(letter -> known.getOrDefault(letter, letter));
    boolean determined = premise.inputVariables().isEmpty();
    Collection<List<Term<?>>> choices =
        !determined
            ? Lists.partition(types, 1)
            : premise.relation() instanceof Judgment
                ? soFar(premise)
                : premise.argument(0).equals(premise.argument(1)) ? List.of() : List.of(List.of());
    for (List<Term<?>> choice : choices) {
      Map<Var<?>, Term<?>> more = new HashMap<>(known);
      if (match(
          determined ? premise.outputs() : List.of(premise.inputVariables().get(0)),
          choice,
          more)) {
        follow(rule, determined ? next + 1 : next, more, found);
      }
    }
  }

  private static boolean match(
      List<Term<?>> patterns, List<Term<?>> terms, Map<Var<?>, Term<?>> known) {
    for (int i = 0; i < patterns.size(); i++) {
      Term<?> term = terms.get(i);
      boolean fits =
          patterns.get(i) instanceof Var<?> letter
              ? known.computeIfAbsent(letter, unused -> term).equals(term)
              : patterns.get(i) instanceof Node<?> node
                  ? node.constructor().built(term)
                      && match(node.arguments(), ((Node<?>) term).arguments(), known)
                  : patterns.get(i).equals(term);
      if (!fits) {
        return false;
      }
    }
    return true;
  }
}
