package mdt.app.repl;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The REPL at a terminal: line editing, history, completion and Ctrl-C. */
final class ReplTerminal {
  private final Repl repl;
  private boolean busy;

  private ReplTerminal(Repl repl) {
    this.repl = repl;
  }

  static void run(Repl repl) throws IOException {
    try (Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build()) {
      new ReplTerminal(repl).run(terminal);
    }
  }

  private void run(Terminal terminal) {
    Thread worker = Thread.currentThread();
    terminal.handle(Terminal.Signal.INT, signal -> interrupt(worker));
    LineReader reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new Continuation())
            .completer(new ReplCompleter(repl.session()))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "   | ")
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .build();
    historyFile().ifPresent(file -> reader.setVariable(LineReader.HISTORY_FILE, file));
    terminal.writer().println(repl.session().language() + ". Enter :help for help.");
    while (!repl.hasQuit()) {
      try {
        enter(reader.readLine("mdt> "));
      } catch (UserInterruptException dropped) {
        // Ctrl-C at the prompt only drops what was typed.
      } catch (EndOfFileException end) {
        return;
      }
    }
  }

  private void enter(String text) {
    ReplEntries entries = new ReplEntries(repl.session());
    List<String> all = new ArrayList<>(split(text, entries));
    all.addAll(entries.end());
    setBusy(true);
    try {
      for (int i = 0; i < all.size() && !Thread.currentThread().isInterrupted(); i++) {
        repl.enter(all.get(i));
      }
    } finally {
      setBusy(false);
    }
  }

  /** Pasted lines are one entry if they can be, and are otherwise read as if typed. */
  private List<String> split(String text, ReplEntries entries) {
    if (repl.session().syntaxError(text).isEmpty()) {
      return List.of(text);
    }
    return Splitter.on('\n')
        .splitToStream(text)
        .flatMap(line -> entries.add(line).stream())
        .toList();
  }

  private synchronized void interrupt(Thread worker) {
    if (busy) {
      worker.interrupt();
    }
  }

  private synchronized void setBusy(boolean now) {
    busy = now;
    Thread.interrupted();
  }

  /**
   * Returns the file for the history. If none can be written, the history lasts only for the
   * session.
   */
  private static Optional<Path> historyFile() {
    try {
      String state = Strings.nullToEmpty(System.getenv("XDG_STATE_HOME"));
      String home =
          Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
      Path folder =
          Files.createDirectories(
              state.isEmpty() ? Path.of(home, ".local", "state", "mdt") : Path.of(state, "mdt"));
      return Optional.of(folder).filter(Files::isWritable).map(own -> own.resolve("history"));
    } catch (IOException | InvalidPathException unusable) {
      return Optional.empty();
    }
  }

  /** Splits words for completion, and asks for another line while the entry is unfinished. */
  private final class Continuation extends DefaultParser {
    Continuation() {
      setQuoteChars(new char[0]);
      setEscapeChars(null);
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int position) {
      return Character.isWhitespace(buffer.charAt(position))
          || "()[]{},;".indexOf(buffer.charAt(position)) >= 0;
    }

    @Override
    public ParsedLine parse(String text, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE) {
        ReplEntries entries = new ReplEntries(repl.session());
        split(text, entries);
        if (entries.isOpen()) {
          throw new EOFError(-1, cursor, "unfinished");
        }
      }
      return super.parse(text, cursor, context);
    }
  }
}
