package mdt.core.internal.terms;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import mdt.api.define.Part;
import mdt.api.define.Programs;
import mdt.api.rule.Relation;

/** Tells what is the foundation's, and which judgments say how programs are typed and run. */
public final class Roles {
  private Roles() {}

  /**
   * Tells whether a part is a fragment that says what a program is. Such a one offers more than any
   * one language takes up.
   */
  public static boolean isFoundation(Part part, Collection<String> features) {
    return !part.programs().isEmpty() && !features.contains(part.name());
  }

  /** Returns the typing and step judgments of these notions of a program. */
  public static Set<Relation> typingAndSteps(Collection<Programs> notions) {
    Set<Relation> relations = new HashSet<>();
    for (Programs notion : notions) {
      relations.add(notion.typing().relation());
      relations.add(notion.step().relation());
    }
    return relations;
  }
}
