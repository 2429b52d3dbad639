package mdt.core.typeset;

import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** A page being written. Tags and attribute names are ours; all text and values are escaped. */
final class Html {
  private final StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n");

  Html(String title) {
    open("meta", "charset", "utf-8");
    open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    element("title", title);
    embed("style", "page.css");
    element("h1", title);
  }

  /** Writes a start tag, given each attribute's name and then its value. */
  Html open(String tag, String... attributes) {
    page.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      page.append(' ').append(attributes[i]).append("=\"");
      text(attributes[i + 1]);
      page.append('"');
    }
    page.append('>');
    return this;
  }

  Html text(String text) {
    page.append(HtmlEscapers.htmlEscaper().escape(text));
    return this;
  }

  Html close(String... tags) {
    for (String tag : tags) {
      page.append("</").append(tag).append('>');
    }
    return this;
  }

  Html element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  /** Writes one of this package's resources into the page. */
  Html embed(String tag, String resource) {
    try {
      open(tag)
          .page
          .append('\n')
          .append(
              Resources.toString(
                  Resources.getResource(Html.class, resource), StandardCharsets.UTF_8));
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
    return close(tag).text("\n");
  }

  String finish() {
    return page + "\n</html>\n";
  }
}
