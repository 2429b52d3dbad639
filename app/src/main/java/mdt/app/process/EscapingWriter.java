package mdt.app.process;

import java.io.PrintWriter;
import java.io.Writer;
import mdt.core.support.ControlCharacters;

/**
 * Escapes control characters, so that users' text cannot send commands to a terminal. A file's
 * name, a rule's name or a message may hold any character, so all output passes through here. Only
 * tabs and line ends stay as they are.
 */
public final class EscapingWriter extends Writer {
  private final PrintWriter target;

  private EscapingWriter(PrintWriter target) {
    this.target = target;
  }

  /** Returns a writer that passes its text on with control characters escaped. */
  public static PrintWriter around(PrintWriter target) {
    return new PrintWriter(new EscapingWriter(target), true);
  }

  @Override
  public void write(char[] text, int offset, int length) {
    int end = offset + length;
    int written = offset;
    for (int i = offset; i < end; i++) {
      char next = text[i];
      boolean endsLine = next == '\n' || (next == '\r' && i + 1 < end && text[i + 1] == '\n');
      if (ControlCharacters.includes(next) && next != '\t' && !endsLine) {
        target.write(text, written, i - written);
        target.write(ControlCharacters.escape(next));
        written = i + 1;
      }
    }
    target.write(text, written, end - written);
  }

  @Override
  public void flush() {
    target.flush();
  }

  @Override
  public void close() {
    target.close();
  }
}
