package mdt.app.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import mdt.api.limit.LimitExceeded;
import mdt.api.limit.Limits;
import mdt.core.text.Source;

/** A program named on the command line, not yet read. */
public record ProgramInput(String name, Reader reader) {

  public interface Reader {
    Source read() throws IOException;
  }

  public static ProgramInput text(String text) {
    return new ProgramInput("-e", () -> Source.of("-e", text));
  }

  public static ProgramInput file(String name, InputStream standardInput) {
    return new ProgramInput(
        name, () -> name.equals("-") ? decode(name, standardInput) : open(name));
  }

  /** Tells whether this program is read from the given file. */
  public boolean isIn(Path file) {
    try {
      return Files.isSameFile(Path.of(name), file);
    } catch (IOException | InvalidPathException missing) {
      return false;
    }
  }

  private static Source open(String name) throws IOException {
    try (InputStream in = Files.newInputStream(Path.of(name))) {
      return decode(name, in);
    } catch (NoSuchFileException missing) {
      throw new IOException("no such file", missing);
    } catch (AccessDeniedException denied) {
      throw new IOException("permission denied", denied);
    } catch (InvalidPathException invalid) {
      throw new IOException(invalid.getReason(), invalid);
    }
  }

  private static Source decode(String name, InputStream in) throws IOException {
    try {
      byte[] bytes = in.readNBytes(Limits.FILE_MEBIBYTES << 20);
      if (in.read() >= 0) {
        throw new LimitExceeded("size limit: a program may have " + Limits.FILE_MEBIBYTES + " MiB");
      }
      return Source.decode(name, bytes);
    } catch (OutOfMemoryError full) {
      throw new LimitExceeded("memory limit: the file does not fit in the Java heap");
    }
  }
}
