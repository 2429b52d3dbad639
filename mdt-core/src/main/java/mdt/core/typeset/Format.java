package mdt.core.typeset;

/** The format of a document. In every format, text from a feature or a program is escaped. */
public enum Format {
  /** Plain text. */
  TEXT,
  /** LaTeX that pdflatex compiles alone, with no package, and that a paper can {@code input}. */
  LATEX,
  /** One page that needs no network. */
  HTML
}
