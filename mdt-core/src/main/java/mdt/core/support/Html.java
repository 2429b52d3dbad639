package mdt.core.support;

import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * Builds an HTML page. Text and attribute values are escaped. Tags and attribute names are not, so
 * they must never come from a user.
 */
public final class Html {
  private final StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n");

  public Html(String title) {
    open("meta", "charset", "utf-8");
    open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    element("title", title);
    embed("style", Html.class, "page.css");
    element("h1", title);
  }

  /** Writes a start tag, given each attribute's name and then its value. */
  public Html open(String tag, String... attributes) {
    page.append('<').append(tag);
    page.append('>');
    for (int i = 0; i < attributes.length; i += 2) {
      attribute(attributes[i], attributes[i + 1]);
    }
    return this;
  }

  /** Adds an attribute to the start tag that {@link #open} has just written. */
  public Html attribute(String name, String value) {
    page.setLength(page.length() - ">".length());
    page.append(' ').append(name).append("=\"");
    text(value).page.append("\">");
    return this;
  }

  public Html text(String text) {
    page.append(HtmlEscapers.htmlEscaper().escape(text));
    return this;
  }

  public Html close(String... tags) {
    for (String tag : tags) {
      page.append("</").append(tag).append('>');
    }
    return this;
  }

  public Html element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  /** Writes a term with a part of it marked. */
  public Html marked(String left, String part, String right, String style) {
    return open("div", "class", style).text(left).element("mark", part).text(right).close("div");
  }

  /** Writes a resource of a class's package into the page. */
  public Html embed(String tag, Class<?> owner, String resource) {
    try {
      open(tag)
          .page
          .append('\n')
          .append(
              Resources.toString(Resources.getResource(owner, resource), StandardCharsets.UTF_8));
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
    return close(tag).text("\n");
  }

  public String finish() {
    return page + "\n</html>\n";
  }
}
