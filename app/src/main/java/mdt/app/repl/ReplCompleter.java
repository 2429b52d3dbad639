package mdt.app.repl;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes commands and their arguments, keywords, and the names in declarations. */
record ReplCompleter(ReplSession session) implements Completer {

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String word : words(line).distinct().toList()) {
      candidates.add(new Candidate(word, word, null, null, null, null, !word.endsWith("/")));
    }
  }

  private Stream<String> words(ParsedLine line) {
    String word = line.word();
    if (line.wordIndex() == 0 && word.startsWith(":")) {
      return Directive.words().stream();
    }
    Directive directive =
        Directive.starts(line.line())
            ? Directive.of(line.line()).orElse(Directive.TYPE)
            : Directive.TYPE;
    List<String> on = session.language().features();
    return switch (directive) {
      case LOAD -> files(word.substring(0, word.lastIndexOf('/') + 1));
      case RULES -> Repl.namesIn(session.language()).stream();
      case FEATURES ->
          session.catalog().names().stream().map(name -> (on.contains(name) ? "-" : "+") + name);
      default ->
          Stream.concat(
              session.names(),
              session.language().parts().stream()
                  .flatMap(part -> part.tokens().stream())
                  .filter(token -> Character.isLetter(token.codePointAt(0))));
    };
  }

  private static Stream<String> files(String folder) {
    File[] files = new File(folder.isEmpty() ? "." : folder).listFiles();
    return Stream.of(files == null ? new File[0] : files)
        .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""));
  }
}
