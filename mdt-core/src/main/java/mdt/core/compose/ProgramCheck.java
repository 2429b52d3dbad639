package mdt.core.compose;

import java.util.ArrayList;
import java.util.List;
import mdt.api.define.Declarations;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.syntax.Constructor;
import mdt.core.compose.Problems.Party;

/** Checks that the parts agree on what a program is, and on what a declaration is. */
final class ProgramCheck {
  private ProgramCheck() {}

  static void check(Language language, Problems problems) {
    if (language.programs().isEmpty()) {
      return;
    }
    Programs inForce = language.programs().get(0);
    if (language.constructors(inForce.program().sort()).isEmpty()) {
      return;
    }
    List<Party> programs = new ArrayList<>();
    List<Party> declarations = new ArrayList<>();
    for (Part part : language.parts()) {
      for (Programs notion : part.programs()) {
        // A calculus with its own sort of programs may still include a foundation. The foundation's
        // notion then has no constructors, and does not count.
        if (language.features().contains(part.name())
            || !language.constructors(notion.program().sort()).isEmpty()) {
          programs.add(new Party(part, notion));
        }
      }
      for (Declarations notion : part.declarations()) {
        declarations.add(new Party(part, notion));
      }
    }
    requireOne(programs, "program", problems);
    requireOne(declarations, "declaration", problems);
    if (programs.size() != 1) {
      return;
    }
    for (Party party : declarations) {
      Constructor<?> scope = ((Declarations) party.declaration()).scope();
      if (!scope.sort().equals(inForce.program().sort())) {
        problems.add(
            party.part() + " puts declarations in scope by " + scope + ", which makes no program",
            party);
      }
    }
  }

  private static void requireOne(List<Party> parties, String notion, Problems problems) {
    for (int i = 1; i < parties.size(); i++) {
      Party first = parties.get(0);
      Party later = parties.get(i);
      if (!later.declaration().equals(first.declaration())) {
        problems.add(
            first.part().equals(later.part())
                ? first.part() + " says twice what a " + notion + " is"
                : "%s and %s both say what a %s is; compose features that agree on it"
                    .formatted(first.part(), later.part(), notion),
            first,
            later);
      }
    }
  }
}
