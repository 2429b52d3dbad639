package mdt.app.process;

/** Tells whether a person is at the other end of the standard streams. */
public final class Console {
  private Console() {}

  @SuppressWarnings(
      "SystemConsoleNull") // From Java 22 a console may be a pipe; that is asked next.
  public static boolean isTerminal() {
    java.io.Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return Boolean.TRUE.equals(java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
