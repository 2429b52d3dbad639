package mdt.app.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import mdt.app.report.ExitStatus;

/** Keeps standard output for results, and stops the process when they can no longer be written. */
public record StandardStreams(PrintWriter out, PrintWriter err) {
  /** Takes the streams over. Whatever a feature prints then goes to standard error. */
  public static StandardStreams claim() {
    PrintStream errors = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.setErr(errors);
    System.setOut(errors);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    return new StandardStreams(new PrintWriter(new ResultStream(err), true, UTF_8), err);
  }

  /** Tells whether a person is at the other end of the standard streams. */
  @SuppressWarnings(
      "SystemConsoleNull") // Since Java 22 a console may be a pipe, as is checked below.
  public static boolean isTerminal() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  private static final class ResultStream extends FileOutputStream {
    private final PrintWriter err;

    ResultStream(PrintWriter err) {
      super(FileDescriptor.out);
      this.err = err;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        super.write(bytes, offset, length);
      } catch (IOException failed) {
        if (isClosedPipe(failed)) {
          ProcessExit.halt(ProcessExit.CLOSED_PIPE);
        }
        err.println("mdt: cannot write to standard output: " + failed.getMessage());
        ProcessExit.halt(ExitStatus.UNUSABLE);
      }
    }
  }

  /**
   * Java tells a closed pipe only by the message, which is in the user's language. So this breaks a
   * pipe of its own, and compares the two messages.
   */
  private static boolean isClosedPipe(IOException failed) {
    String message = String.valueOf(failed.getMessage());
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException broken) {
      if (message.equals(broken.getMessage())) {
        return true;
      }
    }
    return message.contains("pipe");
  }
}
