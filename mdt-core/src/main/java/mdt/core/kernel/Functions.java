package mdt.core.kernel;

import java.util.List;
import mdt.api.rule.Formula;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;

/** The functions of a language, such as substitution, as the kernel unfolds them. */
public final class Functions {
  static final Functions NONE = new Functions(new RecursiveFunctions(List.of(), sort -> List.of()));

  final RecursiveFunctions definitions;

  private Functions(RecursiveFunctions definitions) {
    this.definitions = definitions;
  }

  /** Returns the functions of a language. */
  public static Functions of(Language language) {
    return language.functions().isEmpty()
        ? NONE
        : new Functions(Kernel.theory(language).functions());
  }

  /** Returns the argument by which a function recurses: the first that its equations take apart. */
  public int recursion(Constructor<?> function) {
    return definitions.recursion(function);
  }

  /** Unfolds every call that an equation matches. */
  public Term<?> unfold(Term<?> term) {
    return definitions.unfold(term);
  }

  /** Unfolds the calls in each term of a formula. */
  public Formula unfold(Formula formula) {
    return definitions.unfold(formula);
  }
}
