package mdt.integration.manual;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A feature file that a page has its reader write, as it stands after one block of the page.
 *
 * @param line where that block starts
 */
record ShownFile(int line, String name, String text) {
  private static final Pattern BLOCK = Pattern.compile("```(mdtf|diff)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern HEADER = Pattern.compile("feature (\\S+)");

  /**
   * Finds each version of each file, in order. A block that starts with {@code feature} starts a
   * file. Any other block adds to the latest file, or is a diff of it.
   */
  static List<ShownFile> in(String page) {
    List<ShownFile> versions = new ArrayList<>();
    Matcher block = BLOCK.matcher(page);
    while (block.find()) {
      int line = (int) page.substring(0, block.start()).lines().count() + 1;
      String text = block.group(2);
      Matcher header = HEADER.matcher(text);
      if (header.lookingAt()) {
        versions.add(new ShownFile(line, header.group(1) + ".mdtf", text));
      } else {
        assertFalse(versions.isEmpty(), "the block at line " + line + " belongs to no file");
        ShownFile last = Iterables.getLast(versions);
        String edited =
            block.group(1).equals("diff") ? last.patched(text) : last.text + "\n" + text;
        versions.add(new ShownFile(line, last.name, edited));
      }
    }
    return versions;
  }

  private String patched(String diff) {
    String removed = side(diff, "-");
    assertTrue(text.contains(removed), name + " lacks " + removed);
    return text.replace(removed, side(diff, "+"));
  }

  private static String side(String diff, String sign) {
    return diff.lines()
        .filter(line -> line.startsWith(sign))
        .map(line -> line.substring(1) + "\n")
        .collect(Collectors.joining());
  }
}
