package mdt.core.mdtf.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mdt.api.syntax.Var;
import mdt.core.mdtf.scope.MetavariableTable;
import mdt.core.mdtf.source.FileError;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.rule.MetavariableNames;

/** Finds dots that stand for a sequence, as in {@code e1, ..., en}, and are read as a token. */
record SuspectDots(NotationPieces form) {
  // Symbols that touch the dots are part of the same token, as in e1;...;en.
  private static final Pattern DOTS =
      Pattern.compile("([^.\\p{C}]{0,4}?)(\\.{2,6}|[…⋯]|·{3})(\\P{C}{0,4})");
  private static final int LONGEST_ITEM = 30;
  private static final String LIST =
      "for any number of items, declare a list, as with `sort Terms es` and `es ::= [e, es]  @list`";

  Optional<FileError> first() {
    return IntStream.range(0, form.size()).mapToObj(this::at).flatMap(Optional::stream).findFirst();
  }

  /**
   * Finds the dots of {@code l1 => e1 | ... | ln => en}. The reader takes them for "the productions
   * so far", as in {@code e ::= ... | fix e}.
   */
  static Optional<FileError> among(List<FileSpan> alternatives, MetavariableTable metavariables) {
    for (int at = 1; at < alternatives.size() - 1; at++) {
      FileSpan dots = alternatives.get(at);
      if (dots.isEllipsis()
          && alternatives.get(at - 1).words().stream()
              .map(word -> metavariables.variable(word.text()))
              .anyMatch(one -> one != null && one.name().endsWith("1"))) {
        return Optional.of(
            dots.error(
                "'%s' is read as the forms that there are already, so the two sides are separate forms; %s; if they are separate, leave the dots out",
                dots.text(), LIST));
      }
    }
    return Optional.empty();
  }

  private Optional<FileError> at(int at) {
    // A PDF gives the dots with spaces between them.
    boolean apart = IntStream.range(at, at + 3).allMatch(i -> form.unquoted(i).startsWith("."));
    Matcher dots = DOTS.matcher(apart ? "..." : form.unquoted(at));
    if (at == 0 || !dots.matches()) {
      return Optional.empty();
    }
    int after = at + (apart ? 3 : 1);
    boolean two = dots.group(2).equals("..");
    boolean separated =
        dots.group(1).isEmpty()
            ? !form.token(at - 1).isEmpty() && form.token(at - 1).equals(form.token(after))
            : dots.group(1).equals(dots.group(3));
    // Two dots between two arguments are a range.
    boolean range = two && form.isArgument(at - 1) && form.isArgument(after);
    boolean trailing =
        !two
            && (after == form.size() || form.closes(after))
            && (form.isArgument(at - 1) || form.closes(at - 1) || form.isArgument(at - 2));
    if (!separated && !trailing && (range || !isBetweenLikeItems(at, after))) {
      return Optional.empty();
    }
    List<String> indexed = new ArrayList<>();
    for (int i = after; i < Math.min(form.size(), after + LONGEST_ITEM); i++) {
      if (stemOfIndexed(i).filter(stemsBefore(at)::contains).isPresent()) {
        indexed.add("'" + form.token(i) + "'");
      }
    }
    return Optional.of(
        form.place(at)
            .error(
                "'%s' is read as a token%s, so this form has a fixed length; %s; if the dots are a token, write \"%s\"",
                dots.group(2),
                indexed.isEmpty()
                    ? ""
                    : ", and "
                        + String.join(" and ", indexed)
                        + (indexed.size() == 1 ? " as a keyword" : " as keywords"),
                LIST,
                apart ? ". . ." : form.token(at)));
  }

  /**
   * Tells whether the pieces before the dots repeat after them. A separator on one side is allowed.
   */
  private boolean isBetweenLikeItems(int at, int after) {
    return repeats(at, after)
        || (!form.isArgument(at - 1) && repeats(at - 1, after))
        || (!form.isArgument(after) && repeats(at, after + 1));
  }

  private boolean repeats(int end, int start) {
    return IntStream.rangeClosed(1, Math.min(LONGEST_ITEM, Math.min(end, form.size() - start)))
        .anyMatch(
            length ->
                IntStream.range(0, length)
                    .allMatch(i -> unindexed(end - length + i).equals(unindexed(start + i))));
  }

  private List<String> stemsBefore(int end) {
    return IntStream.range(Math.max(0, end - LONGEST_ITEM), end)
        .filter(form::isArgument)
        .mapToObj(this::unindexed)
        .toList();
  }

  /** Returns a piece without its index: {@code e} for both {@code e1} and {@code en}. */
  private String unindexed(int at) {
    Var<?> argument = form.argument(at);
    return argument != null
        ? MetavariableNames.stem(argument.name())
        : stemOfIndexed(at).orElse(form.token(at));
  }

  private Optional<String> stemOfIndexed(int at) {
    return SuspectKeywords.stemOfIndexed(form.unquoted(at), form.written().metavariables());
  }
}
