package mdt.integration.lsp;

import static mdt.integration.Mdt.mdt;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkspaceTest extends Served {
  private static final String USER =
      "feature %s\nneeds maybe\n\nlemma %1$s  @serves preservation\n  on   value (just v)\n  then value v\n";

  @Test
  void savingAFeatureChecksWhatDependsOnIt() throws IOException {
    Path maybe = copy(LIBRARY.resolve("maybe.mdtf"));
    serve("--features=arith", maybe);
    Path open = editor.open(write("open.mdtf", USER.formatted("open")));
    Path closed = write("below/closed.mdtf", USER.formatted("closed"));
    Path program = editor.open(folder.resolve("p.mdt"), "just 1");
    editor.open(maybe);
    assertClean(open);
    assertClean(program);

    editor.edit(maybe, 0, editor.text(maybe).length(), editor.text(maybe).replace("just", "some"));
    editor.save(maybe);
    assertHas(diagnostic(open), "«just»");
    assertHas(diagnostic(closed), "«just»");
    assertHas(diagnostic(program), "«just» syntax error");

    editor.edit(maybe, 0, editor.text(maybe).length(), editor.text(maybe).replace("some", "just"));
    editor.save(maybe);
    Stream.of(open, closed, program).forEach(this::assertClean);
  }

  @Test
  void anErrorInANeededFileIsShownWhereItIsNeeded() throws IOException {
    serve();
    Path maybe =
        write(
            "maybe.mdtf",
            Files.readString(LIBRARY.resolve("maybe.mdtf")).replace("b → b", "b → bb"));
    Path user = editor.open(write("user.mdtf", USER.formatted("user")));
    assertHas(diagnostic(user), "error «maybe»", "maybe.mdtf:33:", "'bb'");

    copy(LIBRARY.resolve("maybe.mdtf"));
    editor.expectNews();
    editor.tell(
        "workspace/didChangeWatchedFiles",
        Editor.json("{changes: [{uri: '%s', type: 2}]}", maybe.toUri()));
    assertClean(user);
    editor.close(user);
    assertClean(user);
  }

  @Test
  void aFileBringsItsOwnFoundation() throws IOException {
    serve("--features=arith,lambda");
    Path textbook =
        editor.open(
            copy(LIBRARY.resolve("stlc.mdtf")),
            Files.readString(LIBRARY.resolve("stlc.mdtf")).replaceAll("(?s)example.*", ""));
    Path alone = editor.open(copy(Path.of("../examples/features/arithmetic.mdtf")));
    assertClean(textbook);
    assertClean(alone);
    assertHas(editor.hover(textbook, "feature ^stlc"), "features: stlc\n");
  }

  @Test
  void aJarIsLoadedOnlyIfTheCommandLineNamesIt() throws Exception {
    Path jar = folder.resolve("feature-maybe.jar");
    mdt("pack", LIBRARY.resolve("maybe.mdtf"), "-o", jar, "--features=arith").exits(0);
    Path user = write("user.mdtf", USER.formatted("user"));
    serve();
    assertHas(editor.diagnostics(editor.open(user)), "there is no feature named 'maybe'");
    editor.close();

    serve("--features=arith", "--feature-path", jar);
    assertClean(editor.open(user));
    assertEquals("maybe.mdtf: | just e @prefix @strict e", editor.definition(user, "just"));
    Files.writeString(jar, "damaged");
    editor.save(user);
    assertHas(diagnostic(user), "feature-maybe.jar is corrupt");
  }
}
