package mdt.core.internal.file;

import java.util.List;

/**
 * A rule, not yet read.
 *
 * @param above the lines of its premises
 * @param name what follows the bar
 */
record Inference(List<Stretch> above, Stretch name, Stretch conclusion) {
  Stretch whole() {
    return (above.isEmpty() ? name : above.get(0)).through(conclusion);
  }
}
