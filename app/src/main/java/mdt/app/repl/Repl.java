package mdt.app.repl;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import mdt.api.limit.LimitExceeded;
import mdt.api.rule.Rule;
import mdt.app.options.FeatureOptions;
import mdt.app.options.Input;
import mdt.app.process.Console;
import mdt.app.report.Answer;
import mdt.app.report.Exit;
import mdt.app.report.Findings;
import mdt.app.report.Json;
import mdt.app.report.MissingFeatures;
import mdt.app.report.Output;
import mdt.app.report.Refusal;
import mdt.app.report.Tracer;
import mdt.core.compose.Language;
import mdt.core.discover.DiscoveryException;
import mdt.core.file.FeatureFile;
import mdt.core.limit.DeepStack;
import mdt.core.parse.Parsed;
import mdt.core.parse.SyntaxError;
import mdt.core.print.Printer;
import mdt.core.run.Outcome;
import mdt.core.text.Source;
import mdt.core.text.Suggestions;
import mdt.core.typeset.Format;
import mdt.core.typeset.Manual;
import mdt.core.typeset.TraceLine;

/**
 * Answers the REPL's entries. Whatever goes wrong with one is reported, and the session goes on.
 */
public final class Repl {
  /** The commands. A prefix stands for the first that it fits. */
  enum Command {
    TYPE("PROGRAM", "show its type"),
    TRACE("PROGRAM", "show each step"),
    RULES("[NAME]", "show the grammar and rules, or one feature or rule"),
    FEATURES("[+NAME -NAME]", "list the features, or switch some on and off"),
    LOAD("FILE", "run a program, keeping its first declarations; or add a feature file"),
    RELOAD("", "read the feature files and JARs again"),
    CHECK("", "prove the theorems for the features that are on"),
    RESET("", "forget the declarations and the state"),
    HELP("", "show this"),
    QUIT("", "leave; so does Ctrl-D");

    final String word = ":" + Json.word(this);
    private final String argument;
    private final String meaning;

    Command(String argument, String meaning) {
      this.argument = argument;
      this.meaning = meaning;
    }

    static Optional<Command> of(String entry) {
      String word = wordIn(entry);
      return word.equals(":?")
          ? Optional.of(HELP)
          : Stream.of(values()).filter(command -> command.word.startsWith(word)).findFirst();
    }

    static List<String> words() {
      return Stream.of(values()).map(command -> command.word).toList();
    }
  }

  private static final String ENTRY = "repl";

  private final ReplSession session;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private boolean quit;

  private Repl(ReplSession session, PrintWriter out, PrintWriter err, boolean json) {
    this.session = session;
    this.out = out;
    this.err = err;
    this.json = json;
  }

  /** Answers entries until the input ends, and returns the {@link Exit} status. */
  public static int converse(
      FeatureOptions options, InputStream in, PrintWriter out, PrintWriter err, boolean json)
      throws IOException {
    Repl repl = new Repl(new ReplSession(options, err), out, err, json);
    if (in.equals(System.in) && Console.isTerminal()) {
      ReplTerminal.converse(repl);
      return Exit.YES;
    }
    return repl.fromPipe(in);
  }

  private int fromPipe(InputStream in) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    ReplEntries entries = new ReplEntries(session);
    int exit = Exit.YES;
    while (!quit) {
      String line = reader.readLine();
      for (String entry : line == null ? entries.end() : entries.add(line)) {
        exit = Math.max(exit, enter(entry));
      }
      if (line == null) {
        break;
      }
    }
    return exit;
  }

  ReplSession session() {
    return session;
  }

  boolean hasQuit() {
    return quit;
  }

  /** Returns a command's argument if that is a program, and otherwise nothing. */
  static String programIn(String entry) {
    return Command.of(entry).filter(command -> command.argument.equals("PROGRAM")).isPresent()
        ? argumentIn(entry)
        : "";
  }

  private static String wordIn(String entry) {
    return Splitter.on(CharMatcher.whitespace()).split(entry.strip()).iterator().next();
  }

  private static String argumentIn(String entry) {
    return entry.strip().substring(wordIn(entry).length()).strip();
  }

  /** Answers an entry, and returns its {@link Exit} status. */
  int enter(String entry) {
    try {
      return quit
          ? Exit.YES
          : DeepStack.call(() -> ReplEntries.isCommand(entry) ? obey(entry) : evaluate(entry));
    } catch (CancellationException interrupted) {
      err.println(" interrupted");
      return Exit.LIMIT;
    } catch (LimitExceeded limit) {
      err.println(limit.getMessage());
      return Exit.LIMIT;
    } catch (Refusal | DiscoveryException refused) {
      err.println(refused.getMessage());
      return Exit.UNUSABLE;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      err.println(Refusal.blame(thrown, session.catalog()));
      return Exit.UNUSABLE;
    } finally {
      out.flush();
    }
  }

  private int evaluate(String text) {
    return session.isEmpty(text)
        ? Exit.YES
        : answer(Source.of(ENTRY, text), List::of, session::enter);
  }

  private int obey(String entry) {
    Command command =
        Command.of(entry)
            .orElseThrow(
                () -> new Refusal(Suggestions.unknown("command", wordIn(entry), Command.words())));
    String argument = argumentIn(entry);
    if (argument.isEmpty() ? command.argument.matches("\\w+") : command.argument.isEmpty()) {
      throw new Refusal("usage: " + (command.word + " " + command.argument).strip());
    }
    Language language = session.language();
    switch (command) {
      case TYPE -> {
        return answer(
            Source.of(ENTRY, argument),
            List::of,
            (program, output) -> session.workspace().type(program));
      }
      case TRACE -> {
        return answer(Source.of(ENTRY, argument), List::of, (program, output) -> trace(program));
      }
      case LOAD -> {
        if (FeatureFile.isOne(fileName(argument))) {
          session.add(fileName(argument));
          features("");
          return Exit.YES;
        }
        return answer(read(fileName(argument)), session.workspace()::unfold, session::enter);
      }
      case CHECK -> {
        Findings findings = new Findings(language, session.catalog());
        findings.print(out);
        findings.warn(err);
        return findings.exit(/* strict= */ false);
      }
      case RULES -> out.print(rules(language, argument));
      case FEATURES -> features(argument);
      case RELOAD -> {
        session.reload();
        features("");
      }
      case RESET -> session.reset();
      case HELP -> help();
      case QUIT -> quit = true;
    }
    return Exit.YES;
  }

  /** Does a job on each part of what is parsed, stopping at the first that fails. */
  private int answer(
      Source source,
      Function<Parsed, List<Parsed>> parts,
      BiFunction<Parsed, Output, Outcome> job) {
    List<Parsed> all;
    try {
      all = parts.apply(session.workspace().parseEnded(source));
    } catch (SyntaxError error) {
      return answer(source, Outcome.of(error)).print(out, err, json, /* named= */ false);
    }
    int exit = Exit.YES;
    for (int i = 0; i < all.size() && exit == Exit.YES; i++) {
      Output output = new Output(session.language(), out, json);
      exit =
          output
              .addTo(answer(source, job.apply(all.get(i), output)))
              .print(out, err, json, /* named= */ false);
    }
    return exit;
  }

  private Answer answer(Source source, Outcome outcome) {
    Outcome explained =
        MissingFeatures.explain(
            outcome,
            session.language(),
            session::catalog,
            source,
            names -> "enter :features +" + String.join(" +", names));
    return Answer.of(source.name(), explained, Printer.of(session.language()));
  }

  private Outcome trace(Parsed program) {
    Tracer tracer = new Tracer(out, Printer.of(session.language()), json, /* certified= */ false);
    return session
        .workspace()
        .traceEffects(program, Tracer.STEPS_TO_READ, TraceLine.LEVELS, tracer);
  }

  private static String fileName(String argument) {
    return CharMatcher.anyOf("\"'")
        .trimFrom(argument)
        .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
  }

  private static Source read(String name) {
    try {
      return Input.file(name, InputStream.nullInputStream()).reader().read();
    } catch (IOException failed) {
      throw new Refusal(name + ": cannot be read: " + failed.getMessage(), failed);
    }
  }

  private static String rules(Language language, String name) {
    return name.isEmpty()
        ? Manual.of(language, Format.TEXT)
        : Manual.excerpt(language, name)
            .orElseThrow(
                () -> new Refusal(Suggestions.unknown("feature or rule", name, namesIn(language))));
  }

  static List<String> namesIn(Language language) {
    return language.written().stream()
        .flatMap(
            part ->
                Stream.concat(
                    Stream.of(part.name()),
                    part.rules().stream().filter(rule -> !part.isDerived(rule)).map(Rule::name)))
        .toList();
  }

  private void features(String argument) {
    Map<String, Boolean> changes = new LinkedHashMap<>();
    for (String word : Splitter.on(CharMatcher.anyOf(" ,")).omitEmptyStrings().split(argument)) {
      changes.put(word.replaceFirst("^[+-]", ""), !word.startsWith("-"));
    }
    if (!changes.isEmpty()) {
      session.switchFeatures(changes);
    }
    List<String> off = new ArrayList<>(session.catalog().names());
    off.removeAll(session.language().features());
    out.println("on:  " + String.join(", ", session.language().features()));
    if (!off.isEmpty()) {
      out.println("off: " + String.join(", ", off));
    }
  }

  private void help() {
    out.println(
        "Enter a program to run it, or a declaration to keep it. An unfinished entry goes on in");
    out.println("the next line, and a blank line ends it. Tab completes, and Ctrl-C stops a loop.");
    for (Command command : Command.values()) {
      out.printf("  %-25s %s%n", command.word + " " + command.argument, command.meaning);
    }
  }
}
