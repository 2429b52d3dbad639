package mdt.core.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import mdt.api.eval.Code;
import mdt.api.eval.Construct;
import mdt.api.eval.Data;
import mdt.api.eval.GeneralCase;
import mdt.api.eval.Matcher;
import mdt.api.eval.Stuck;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Node;
import mdt.api.syntax.Sort;
import mdt.api.syntax.Term;

/** Finds out how a written case represents its values, by running the case on an example. */
final class RepresentationProbe {
  private RepresentationProbe() {}

  /** Returns the term that the written algebra reads a value as, if it knows its class. */
  static Optional<Term<?>> readBack(Semantics semantics, Object value) {
    return run(
        semantics, ValueHoles.hole(semantics.sort, ValueHoles.name(0)), at -> frame -> value);
  }

  /**
   * Tells whether a written case represents its values as a derived case would: as the term itself,
   * or as {@link Data} if it has fields that are values.
   */
  static boolean givesUsualForm(Semantics semantics, Constructor<?> constructor) {
    List<Term<?>> arguments = new ArrayList<>();
    for (Sort<?> sort : constructor.parameters()) {
      Optional<Term<?>> sample =
          sort.equals(semantics.sort)
              ? Optional.of(ValueHoles.hole(sort, ValueHoles.name(arguments.size())))
              : semantics.anyTerm(sort).filter(unused -> !semantics.holdsCode(sort));
      if (sample.isEmpty()) {
        return false;
      }
      arguments.add(sample.get());
    }
    Node<?> term = constructor.apply(arguments);
    // Each hole evaluates to itself, so the usual form is read back as the very term.
    Function<Construct, Code> compiler =
        at -> {
          if (ValueHoles.isHole(at.term())) {
            return Code.constant(at.term());
          }
          Code code = at.written(at.term());
          return frame -> {
            Object value = code.run(frame);
            if (semantics.holdsCode(constructor)
                ? !Data.is(constructor, value)
                : !constructor.built(value)) {
              throw new Stuck();
            }
            return value;
          };
        };
    return run(semantics, term, compiler).equals(Optional.of(term));
  }

  private static Optional<Term<?>> run(
      Semantics semantics, Term<?> term, Function<Construct, Code> compiler) {
    GeneralCase general =
        new GeneralCase() {
          @Override
          public Code code(Construct at) {
            return compiler.apply(at);
          }

          @Override
          public Matcher matcher(Construct at) {
            return at.writtenPattern();
          }
        };
    try {
      return semantics.written.toplevel(general).compile(term).map(Supplier::get);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | LinkageError | AssertionError otherForm) {
      return Optional.empty();
    }
  }
}
