package mdt.core.mdtf.lint;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import mdt.api.define.Part;
import mdt.api.syntax.Var;
import mdt.core.mdtf.scope.MetavariableTable;
import mdt.core.mdtf.source.FileError;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.Spelling;
import mdt.core.rule.MetavariableNames;

/**
 * Finds words that look like metavariables but are read as keywords, such as {@code e_test} and
 * {@code en}.
 */
public final class SuspectKeywords {
  /** Keywords that only happen to start with a metavariable. */
  private static final Set<String> COMMON =
      Set.copyOf(
          Splitter.on(' ')
              .splitToList(
                  "am an ap as at be by do else end eq ff fi fn ge gt hd hi id if in is le lt mu ne no nu od of ok on or pi tl to tt up us"));

  /** What follows the metavariable in {@code en}, {@code ej} and the plural {@code es}. */
  private static final Pattern INDEX = Pattern.compile("[ijkmns]");

  /** One character, perhaps with an index. The binder signs, as in {@code λ. e}, are excluded. */
  private static final Pattern UNDECLARED = Pattern.compile("(?![λΛπ])\\p{L}(\\d|_.+)?'*");

  private static final int LONGEST_WORD = 40;

  /** A word that starts with a metavariable, such as {@code en}, split after that metavariable. */
  private record Suffixed(Var<?> metavariable, String suffix) {
    static Optional<Suffixed> of(String word, MetavariableTable metavariables) {
      String plain = Normalizer.normalize(word, Normalizer.Form.NFKC);
      for (int end = Math.min(plain.length() - 1, LONGEST_WORD); end > 0; end--) {
        Var<?> metavariable = metavariables.variable(plain.substring(0, end));
        if (metavariable != null) {
          String rest = plain.substring(end);
          return Optional.of(
              new Suffixed(
                  metavariable, rest.startsWith("_") ? rest : MetavariableNames.stem(rest)));
        }
      }
      return Optional.empty();
    }

    String stem() {
      return MetavariableNames.stem(metavariable.name());
    }

    /** As in {@code e_test}. */
    boolean hasUnderscore() {
      return suffix.startsWith("_");
    }

    /** As in {@code en}, {@code e1a} and {@code eBody}. */
    boolean isIndexed() {
      return INDEX.matcher(suffix).matches()
          || (!stem().equals(metavariable.name()) && suffix.length() == 1)
          || (stem().length() == 1
              && Character.isLowerCase(stem().charAt(0))
              && suffix.matches("\\p{Lu}.*"));
    }
  }

  private final MetavariableTable metavariables;
  private final Set<String> sorts;

  /** The tokens that another feature has, or that this file puts in double quotes. */
  private final Set<String> certain = new HashSet<>();

  /**
   * The tokens that are a whole production, as {@code true} is, or its head, as in {@code succ e}.
   */
  private final Set<String> heads = new HashSet<>();

  SuspectKeywords(
      List<NotationPieces> forms,
      MetavariableTable metavariables,
      List<Part> imported,
      Set<String> sorts) {
    this.metavariables = metavariables;
    this.sorts = sorts;
    imported.forEach(part -> certain.addAll(part.tokens()));
    for (NotationPieces form : forms) {
      if (form.size() == 1 || form.isApplied(0)) {
        heads.add(form.token(0));
      }
      for (int at = 0; at < form.size(); at++) {
        if (form.unquoted(at).isEmpty()) {
          certain.add(form.token(at));
        }
      }
    }
  }

  /** Tells whether a keyword might get a warning unless it is put in double quotes. */
  public static boolean looksLikeMetavariable(String word, MetavariableTable metavariables) {
    return !COMMON.contains(word) && stemOfIndexed(word, metavariables).isPresent();
  }

  /** Tells whether a word is a keyword beyond doubt. */
  boolean isCertain(String word) {
    return certain.contains(word);
  }

  /**
   * Returns the metavariable that a word starts with, if an index such as {@code n} is the rest.
   */
  static Optional<String> stemOfIndexed(String word, MetavariableTable metavariables) {
    return Suffixed.of(word, metavariables)
        .filter(parts -> parts.hasUnderscore() || parts.isIndexed())
        .map(Suffixed::stem);
  }

  private boolean isDoubtful(String token) {
    return Spelling.isWord(token) && !certain.contains(token) && !COMMON.contains(token);
  }

  List<FileError> in(NotationPieces form) {
    SetMultimap<String, String> operandsByStem = HashMultimap.create();
    for (int at = 0; at < form.size(); at++) {
      String word = form.unquoted(at);
      if (standsAsOperand(form, at)) {
        Suffixed.of(word, metavariables)
            .filter(parts -> !parts.metavariable().sort().isLiteral())
            .ifPresent(parts -> operandsByStem.put(parts.stem(), word));
      }
    }
    List<FileError> warnings = new ArrayList<>();
    Set<String> warned = new HashSet<>();
    for (int at = 0; at < form.size(); at++) {
      String word = form.unquoted(at);
      if (isDoubtful(word) && word.length() <= LONGEST_WORD) {
        Optional<String> advice = asArgument(form, at, operandsByStem);
        if (advice.isPresent() && warned.add(word)) {
          FileSpan place = form.place(at);
          warnings.add(
              place.error(
                  "'%s' is read as a keyword, %s; if it is a keyword, write \"%1$s\"",
                  word, advice.get()));
        }
      }
    }
    return warnings;
  }

  /**
   * If a word looks like an argument, returns the part of the warning that says why it is not one,
   * and how to make it one.
   */
  private Optional<String> asArgument(
      NotationPieces form, int at, SetMultimap<String, String> operandsByStem) {
    String word = form.token(at);
    String stem = MetavariableNames.stem(word);
    boolean operand = standsAsOperand(form, at);
    if (operand && sorts.contains(word)) {
      return metavariables.of(MetavariableTable.sort(word)).stream()
          .findFirst()
          .map(one -> "and not as the sort; for an argument, write a metavariable such as " + one);
    }
    Suffixed parts = Suffixed.of(word, metavariables).orElse(null);
    if (parts == null) {
      return operand && UNDECLARED.matcher(word).matches()
          ? Optional.of(
              "since no sort has such a metavariable; for an argument, declare `letters SORT "
                  + stem
                  + "`")
          : Optional.empty();
    }
    boolean suspect =
        parts.hasUnderscore()
            || (parts.isIndexed() && (form.size() == 1 || !heads.contains(word)))
            // As in `if ec then et else ef`, and `Tin -> Tout`.
            || (operand
                && (parts.suffix().length() == 1 || operandsByStem.get(parts.stem()).size() > 1));
    if (!suspect) {
      return Optional.empty();
    }
    Object sort = parts.suffix().equals("s") ? "SORT" : parts.metavariable().sort();
    String declarable = MetavariableTable.isStem(stem) && !word.endsWith("_") ? stem : "WORD";
    return Optional.of(
        "since only digits and primes may follow the metavariable %s; for an argument, write %1$s1 or %1$s', or declare `letters %s %s`"
            .formatted(parts.stem(), sort, declarable));
  }

  /**
   * Tells whether a word stands where an operand would. A real keyword separates operands, so it
   * has an argument or a bracket beside it.
   */
  private boolean standsAsOperand(NotationPieces form, int at) {
    if (!isDoubtful(form.unquoted(at))
        || heads.contains(form.token(at))
        || form.isArgument(at - 1)
        || form.closes(at - 1)
        || form.isApplied(at)) {
      return false;
    }
    return at > 0
        || (!form.isWord(1) && form.isSpaced(1))
        || form.token(1).equals(";")
        || form.token(1).equals(",");
  }
}
