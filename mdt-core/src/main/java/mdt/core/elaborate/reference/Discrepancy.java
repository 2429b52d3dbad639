package mdt.core.elaborate.reference;

import java.util.List;
import java.util.function.Function;
import mdt.api.define.Part;
import mdt.api.rule.Atom;
import mdt.api.rule.Rule;

/**
 * A rule or theorem that means one thing as written, and another as elaborated.
 *
 * @param cause the rest of a sentence that starts with the declaration's name
 * @param given the premises or assumptions of the instance that shows the difference
 * @param concluded the rest of that instance; it is empty if no instance is needed
 */
public record Discrepancy(
    Part part, Object declaration, String cause, List<Atom> given, List<Atom> concluded) {

  /** Says what differs, with a line for each atom of the instance. */
  public String describe(Function<Atom, String> printer) {
    StringBuilder text = new StringBuilder(declaration instanceof Rule ? "rule " : "theorem ");
    text.append(declaration).append(" of ").append(part).append(' ').append(cause);
    given.forEach(atom -> text.append("\n  given  ").append(printer.apply(atom)));
    concluded.forEach(atom -> text.append("\n  then   ").append(printer.apply(atom)));
    return text.append("\nThis is a fault in mdt, which would not prove what you wrote.")
        .toString();
  }
}
