package mdt.bench;

/** The least that a Java process can do, as the measure of start-up time. */
public final class Hello {
  private Hello() {}

  /** Greets. */
  public static void main(String[] args) {
    System.out.println("hello");
  }
}
