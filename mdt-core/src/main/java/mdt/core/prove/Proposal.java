package mdt.core.prove;

import mdt.api.define.Part;
import mdt.api.define.Statement;

/**
 * A lemma for the author to add.
 *
 * @param home the part that it belongs in
 * @param tried whether the automation proved the lemma, and then the case with it; otherwise the
 *     lemma is a guess
 */
public record Proposal(Statement lemma, Part home, boolean tried) {
  /** Says how sure the proposal is. */
  public String claim() {
    return tried
        ? "This lemma closes the case, and the automation proves it"
        : "A lemma like this may close the case, though the automation did not prove it";
  }
}
