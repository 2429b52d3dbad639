package mdt.app.command;

import java.io.InputStream;
import java.io.PrintWriter;
import mdt.app.options.FeatureOptions;

/** A server that is loaded on demand. */
public interface LanguageService {
  /** Talks to an editor until it leaves, and returns the exit status. */
  int serve(FeatureOptions options, InputStream in, PrintWriter out, PrintWriter err);
}
