package mdt.integration.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import mdt.integration.Mdt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramEditingTest extends Served {
  @Test
  void showsErrorsKeywordsAndDefinitions() throws IOException {
    serve("--features=arith,lambda,env", copy(LIBRARY.resolve("maybe.mdtf")));
    Path file =
        editor.open(folder.resolve("p.mdt"), "// one\nlet (x : Int) = 1 in just x orelse y");
    assertHas(diagnostic(file), "error «y» type error: 'y' is not bound");
    assertHas(editor.hover(file, "just"), "just x : Maybe Int");
    assertEquals("maybe.mdtf: | a orelse b @right 30 @strict a", editor.definition(file, "orelse"));
    assertEquals(
        Set.of(
            "Int", "Maybe", "closure", "env", "frame", "fun", "in", "just", "let", "nothing",
            "orelse"),
        editor.completions(file, 0).keySet());
    editor.replace(file, " y", "\n\"");
    assertHas(diagnostic(file), "syntax error: this string is never closed");
    assertHas(
        String.join(" ", editor.tokens(file)),
        "// one:comment let:keyword (:operator x:variable",
        "1:number",
        "orelse:keyword");
    editor.replace(file, "\"", "2");
    assertClean(file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "arith,lambda; (fun (x : Int) => x) ((fun (x : Int -> Int) => ^x) (fun (x : Int) => x) 1); x : Int -> Int",
        "arith,lambda; (1 + (fun (x : Int) => x)) + (2 ^* 3); 2 * 3 : Int",
        "stlc,system-f; tfun X => fun x : X => tfun Y => fun y : Y -> X => ^y; y : Y -> X",
        "arith,lambda,bool,record-subtyping; (fun (r : {| a : Int |}) => r) ^{| a = 1, b = true |}; {| a = 1, b = true |} : {| a : Int, b : Bool |}",
        "arith,bool,records; {| a = 1, b = ^true, c = 2 |}; true : Bool",
        "unannotated; (fun f => fun x => f (^f x)) (fun y => y); f : 'a -> 'a"
      },
      quoteCharacter = '`')
  void showsTheTypeUnderTheCursor(String features, String program, String shown)
      throws IOException {
    serve(
        "--features",
        features,
        "--feature-path",
        Mdt.distribution().resolve("library"),
        "--feature-path=../examples/textbook/unannotated.mdtf");
    assertEquals(
        "```mdt\n" + shown + "\n```",
        editor.hover(editor.open(folder.resolve("p.mdt"), program.replace("^", "")), program));
  }

  @Test
  void saysWhyThereIsNoLanguage() throws IOException {
    serve("--features=aritj");
    assertHas(diagnostic(editor.open(folder.resolve("p.mdt"), "1")), "did you mean 'arith'");
  }
}
