package mdt.app.lsp.analysis;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Range;

/** What a hover shows. Each block is shown verbatim, so that users' text stays text. */
public record HoverText(Range range, List<Block> blocks) {
  private static final int LONGEST_BLOCK = 20_000;

  /** Some lines, and the language that they are in. */
  public record Block(String language, String text) {
    static Block plain(String text) {
      return new Block("text", text);
    }

    private String shortened() {
      return Ascii.truncate(text.stripTrailing(), LONGEST_BLOCK, "…");
    }

    private String fenced() {
      String shown = shortened();
      String fence = "```";
      while (shown.contains(fence)) {
        fence += "`";
      }
      return fence + language + "\n" + shown + "\n" + fence;
    }
  }

  public Hover toHover(boolean markdown) {
    String text =
        blocks.stream()
            .map(markdown ? Block::fenced : Block::shortened)
            .collect(Collectors.joining("\n\n"));
    return new Hover(
        new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text), range);
  }
}
