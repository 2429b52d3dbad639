package mdt.core.typeset;

/** How a document is written. In each, whatever came from a feature or a program stays text. */
public enum Format {
  /** Plain text. */
  TEXT,
  /** LaTeX that pdflatex compiles alone, with no package, and that a paper can {@code input}. */
  LATEX,
  /** One page that needs no network. */
  HTML
}
