package mdt.app.report;

/** Exit statuses. With several results, the highest wins. */
public final class ExitStatus {
  public static final int YES = 0;
  public static final int NO = 1;
  public static final int UNUSABLE = 2;
  public static final int LIMIT = 3;

  private ExitStatus() {}
}
