package mdt.app;

/** Exit statuses. With several results, the highest wins. */
final class Exit {
  static final int YES = 0;
  static final int NO = 1;
  static final int UNUSABLE = 2;
  static final int LIMIT = 3;

  private Exit() {}
}
