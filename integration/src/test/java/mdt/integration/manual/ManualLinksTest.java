package mdt.integration.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link in the manual leads to a file, and to a heading if it names one. */
class ManualLinksTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern CODE = Pattern.compile("`[^`\n]*`");
  private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  @Test
  void everyLinkResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : Pages.all()) {
      brokenLinks(page).forEach(link -> broken.add(page + ": " + link));
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void theContentsListEveryPage() throws IOException {
    Path docs = Path.of("../docs");
    String contents = Files.readString(docs.resolve("README.md"));
    assertEquals(
        List.of(docs.resolve("README.md")),
        Pages.all().stream()
            .filter(page -> page.startsWith(docs))
            .filter(page -> !contents.contains("](" + docs.relativize(page) + ")"))
            .toList());
  }

  @Test
  void aMissingFileOrHeadingIsNoticed(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # What "`run`" does
            [a](a.md) [b](b.md) [c](#what-run-does) [d](a.md#comment) `[e](e)` [f](https://f)
            ```
            # comment
            ```
            """);
    assertEquals(List.of("](b.md)", "](a.md#comment)"), brokenLinks(page));
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    Matcher link = LINK.matcher(CODE.matcher(prose(page)).replaceAll(""));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      String anchor = link.group(2);
      if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
        broken.add(link.group());
      }
    }
    return broken;
  }

  /** Spells each heading's anchor as GitHub does. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
