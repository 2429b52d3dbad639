package mdt.app.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import mdt.app.report.Exit;

/** Keeps standard output for results, and stops the process when they have nowhere to go. */
public record StandardStreams(PrintWriter out, PrintWriter err) {
  /** Takes the streams over. Whatever a feature prints then goes to standard error. */
  public static StandardStreams claim() {
    PrintStream errors = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.setErr(errors);
    System.setOut(errors);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    return new StandardStreams(new PrintWriter(new Results(err), true, UTF_8), err);
  }

  private static final class Results extends FileOutputStream {
    private final PrintWriter err;

    Results(PrintWriter err) {
      super(FileDescriptor.out);
      this.err = err;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        super.write(bytes, offset, length);
      } catch (IOException failed) {
        if (isClosedPipe(failed)) {
          Ending.halt(Ending.CLOSED_PIPE);
        }
        err.println("mdt: cannot write to standard output: " + failed.getMessage());
        Ending.halt(Exit.UNUSABLE);
      }
    }
  }

  /** The system words its errors in the user's language, so a pipe is broken to compare with. */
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
