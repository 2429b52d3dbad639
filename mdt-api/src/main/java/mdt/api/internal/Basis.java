package mdt.api.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.standard.Application;
import mdt.api.standard.Foundation;
import mdt.api.standard.Frames;
import mdt.api.standard.Textbook;
import mdt.api.standard.TypeVariables;
import mdt.api.standard.Variables;
import mdt.api.standard.Vocabulary;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Var;

/**
 * What the {@code foundation} line of a feature file stands for.
 *
 * @param always the fragments that every feature on this foundation includes
 * @param optional the fragments that {@code uses} may name
 * @param metavariables the metavariables that a file may use without declaring them, by sort
 */
public record Basis(
    String name,
    List<Fragment> always,
    List<Fragment> optional,
    Map<Sort<?>, List<String>> metavariables) {
  /** The foundation of a calculus with its own sorts and judgments. */
  public static final Basis NONE =
      new Basis(
          "none",
          List.of(),
          List.of(),
          Map.of(
              Sort.NAME,
              List.of("x", "y", "f"),
              Sort.LABEL,
              List.of("C"),
              Sort.INTEGER,
              List.of("m", "n", "k"),
              Sort.TEXT,
              List.of("s")));

  /** The foundation of a file that names none. */
  public static final Basis USUAL = standard();

  /** All the foundations that a file may name. */
  public static final List<Basis> ALL = List.of(USUAL, textbook(), NONE);

  private static Map<Sort<?>, List<String>> sharedMetavariables() {
    Map<Sort<?>, List<String>> metavariables = new HashMap<>(NONE.metavariables);
    metavariables.put(Vocabulary.EXP, List.of("e", "a", "b", "c", "h", "v"));
    metavariables.put(Vocabulary.TYP, List.of("T", "S", "U"));
    metavariables.put(Vocabulary.CTX, List.of("Γ", "Δ"));
    return metavariables;
  }

  private static Basis textbook() {
    return new Basis(
        "textbook",
        List.of(Textbook.TEXTBOOK),
        List.of(Textbook.APPLICATION, TypeVariables.TYPE_VARIABLES),
        Map.copyOf(sharedMetavariables()));
  }

  /** Returns the metavariables that an optional fragment brings into scope. */
  public static List<Var<?>> metavariablesOf(String fragment) {
    return fragment.equals(TypeVariables.TYPE_VARIABLES.name())
        ? List.of(TypeVariables.X, TypeVariables.Y)
        : List.of();
  }

  private static Basis standard() {
    Map<Sort<?>, List<String>> metavariables = sharedMetavariables();
    metavariables.put(Vocabulary.PAT, List.of("p", "q"));
    metavariables.put(Vocabulary.DEC, List.of("d"));
    metavariables.put(Vocabulary.ENV, List.of("ρ"));
    return new Basis(
        "standard",
        List.of(Foundation.VOCABULARY),
        List.of(
            Variables.VARIABLES,
            Application.APPLICATION,
            Frames.FRAMES,
            TypeVariables.TYPE_VARIABLES),
        Map.copyOf(metavariables));
  }

  /** Tells whether it has a fragment of this name, optional or not. */
  public boolean has(String fragment) {
    return Stream.concat(always.stream(), optional.stream())
        .anyMatch(one -> one.name().equals(fragment));
  }

  /** Returns the foundation of a feature that includes the fragments of these names. */
  public static Basis of(Collection<String> fragments) {
    for (Basis basis : ALL) {
      if (!basis.isNone() && fragments.contains(basis.always.get(0).name())) {
        return basis;
      }
    }
    return NONE;
  }

  /** Returns the foundation that some parts are on. */
  public static Basis ofParts(List<Part> parts) {
    return of(parts.stream().map(Part::name).toList());
  }

  /** Tells whether this is {@link #NONE}. */
  public boolean isNone() {
    return always.isEmpty();
  }
}
