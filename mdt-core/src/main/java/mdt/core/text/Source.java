package mdt.core.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.IntStream;
import mdt.api.source.Place;
import org.jspecify.annotations.Nullable;

/** A program's text, with no byte-order mark and with a line feed at each line's end. */
public final class Source {
  private final String name;
  private final String text;

  // Computed on demand, since only messages need it.
  private volatile int @Nullable [] lineEnds;

  private Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  /** Returns the source with this text. */
  public static Source of(String name, String text) {
    return new Source(
        name,
        (text.startsWith("\uFEFF") ? text.substring(1) : text)
            .replace("\r\n", "\n")
            .replace('\r', '\n'));
  }

  /**
   * Decodes a file. The encoding is UTF-16 or UTF-32 if the first bytes show it. Otherwise it is
   * UTF-8 if the bytes are valid as that, and else Windows-1252.
   */
  public static Source decode(String name, byte[] bytes) {
    if (bytes.length >= 4) {
      int mark = ByteBuffer.wrap(bytes).getInt();
      if (mark == 0xFEFF || mark == 0xFFFE0000) {
        return of(name, new String(bytes, Charset.forName("UTF-32")));
      }
    }
    if (bytes.length >= 2) {
      int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
      if (mark == 0xFEFF || mark == 0xFFFE) {
        return of(name, new String(bytes, UTF_16));
      }
      if (bytes.length % 2 == 0 && (bytes[0] == 0) != (bytes[1] == 0)) {
        return of(name, new String(bytes, bytes[0] == 0 ? UTF_16BE : UTF_16LE));
      }
    }
    try {
      return of(name, UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notUtf8) {
      return of(name, new String(bytes, Charset.forName("windows-1252")));
    }
  }

  /** Returns the name under which messages cite it. */
  public String name() {
    return name;
  }

  /** Returns the text. */
  public String text() {
    return text;
  }

  /** Returns the place of an index into the text. */
  public Place place(int index) {
    int[] ends = lineEnds;
    if (ends == null) {
      ends = IntStream.range(0, text.length()).filter(at -> text.charAt(at) == '\n').toArray();
      lineEnds = ends;
    }
    int found = Arrays.binarySearch(ends, index);
    return Place.inText(name, text, index, 1 + (found < 0 ? -found - 1 : found));
  }
}
