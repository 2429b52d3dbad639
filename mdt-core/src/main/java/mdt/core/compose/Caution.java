package mdt.core.compose;

import mdt.api.define.Part;

/**
 * A rule or statement that mdt reads in a way that its author may not expect.
 *
 * @param declaration the rule or theorem, for {@link Part#place}
 * @param message a whole sentence that names it, says how it is read, and how to mend it
 */
public record Caution(Part part, Object declaration, String message) {}
