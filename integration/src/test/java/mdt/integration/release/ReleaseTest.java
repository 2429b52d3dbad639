package mdt.integration.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mdt.integration.Mdt;
import mdt.testing.Golden;
import mdt.testing.Run;
import mdt.testing.Shell;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds this checkout to what the last release promised. */
class ReleaseTest {
  @TempDir private static Path built;
  private static Release release;

  @TempDir private Path folder;

  @BeforeAll
  static void buildTheRelease() throws Exception {
    release = new Release(built);
  }

  @Test
  void thePublicApiOnlyGrows() throws IOException {
    List<Path> released = new ArrayList<>();
    List<Path> current = new ArrayList<>();
    for (String module : Iterables.concat(Release.LIBRARIES, Release.FEATURES)) {
      released.add(release.jar(module));
      current.add(
          Release.pack(
              folder.resolve(release.jar(module).getFileName()),
              Path.of("..", module, "target/classes")));
    }
    assertEquals(List.of(), ApiBreaks.between(released, current));
  }

  @Test
  void theComparisonSeesEachKindOfBreak() throws IOException {
    Path before =
        library(
            "before",
            """
            public static class Hidden {}
            public interface Open {}
            public sealed interface Closed { record Only() implements Closed {} }
            public int field;
            public static final Object HIDDEN = null;
            public void narrowed() {}
            public void takes(java.util.List<String> list) {}
            public Api(int size) {}
            public void removed() {}
            public int retyped() { return 0; }
            public java.util.List<String> generic() { return null; }
            """);
    Path after =
        library(
            "after",
            """
            static class Hidden {}
            public interface Open { void more(); }
            public sealed interface Closed {
              void more();
              record Only() implements Closed { public void more() {} }
            }
            public Api(long size) {}
            static final Object HIDDEN = null;
            void narrowed() {}
            public void takes(java.util.List<Integer> list) {}
            public void added() {}
            public long retyped() { return 0; }
            public java.util.List<Integer> generic() { return null; }
            """);
    Golden.verify(
        "release/breaks", String.join("\n", ApiBreaks.between(List.of(before), List.of(after))));
  }

  @Test
  void releasedFeaturesAreProvedAndRun() throws Exception {
    String features = path(Release.FEATURES);
    Run checked = mdt("check --json" + features).exits(0);
    assertEquals(10, checked.json().get(0).getAsJsonArray("features").size());
    checked.prints("\"status\":\"proved\"");
    for (String engine : List.of("algebra", "rules")) {
      mdt("run --engine " + engine + features + " '" + built + "'/examples/programs/[ps]*.mdt")
          .exits(0)
          .prints("pairs.mdt: ", "sort.mdt: ");
    }
  }

  @Test
  @Tag("slow")
  void releasedFeaturesAreProvedAndRunWithEffectsAndBinders() throws Exception {
    String features =
        path(Release.FEATURES)
            + " --feature-path '"
            + Mdt.distribution().resolve("library")
            + "' --features arith,lambda,env,bool,fix,pairs,sums,lists,compare,references,exceptions,output,polymorphism,recursive-types";
    mdt("check" + features).exits(0).prints("preservation: proved", "progress: proved");
    mdt("run" + features + " -e 'try fst (1, !(ref (raise[Int] 2))) with fun (n : Int) => n + 1'")
        .exits(0)
        .prints("3 : Int");
  }

  @Test
  void releasedCalculiStillWork() throws Exception {
    mdt("check" + path(List.of("examples/paper"))).exits(0).prints("preservation on Eval: proved");
    mdt("test --seconds 0.5 --seed 1" + path(List.of("examples/stlc-lists"))).exits(0);
  }

  @Test
  void aReleasedFeatureKeepsTheNamesThatSafetyNowUses() throws Exception {
    Path sources = Files.createDirectory(folder.resolve("sources"));
    Files.writeString(
        sources.resolve("Own.java"),
        """
        import static mdt.api.rule.Position.*;
        import static mdt.api.standard.Metavariables.*;
        import static mdt.api.standard.Vocabulary.*;
        public class Own implements mdt.api.Feature {
          public String name() { return "own"; }
          public void define(mdt.api.define.Definition feature) {
            var reaches = mdt.api.rule.Judgment.judgment("reaches", in(EXP), out(EXP));
            feature.judgment(reaches, "_ reaches _");
            feature.rules(mdt.api.rule.Rule.rule("Reach-Step").given(value(v)).conclude(reaches.of(v, v)));
            feature.theorem(mdt.api.proof.Theorem.theorem("safety").on(reaches.of(e, v)).conclude(value(v)));
          }
        }
        """);
    Files.writeString(
        Files.createDirectories(sources.resolve("resources/META-INF/services"))
            .resolve("mdt.api.Feature"),
        "Own");
    release.build(sources, folder.resolve("own.jar"));
    mdt("check --feature-path own.jar" + path(List.of("feature-arith")))
        .matches("release/own-safety");
  }

  private Path library(String name, String members) throws IOException {
    Path sources = Files.createDirectory(folder.resolve(name));
    Files.writeString(sources.resolve("Api.java"), "public class Api {" + members + "}");
    return release.build(sources, folder.resolve(name + ".jar"));
  }

  private static String path(List<String> modules) {
    return modules.stream()
        .map(module -> " --feature-path '" + release.jar(module) + "'")
        .collect(Collectors.joining());
  }

  /** Runs the built libraries in a process of their own, where none of today's features is. */
  private Run mdt(String arguments) throws Exception {
    Path lib = Mdt.distribution().resolve("lib");
    return Shell.run(
        folder, "\"$JAVA_HOME/bin/java\" -cp '" + lib + "/*' mdt.app.Main " + arguments);
  }
}
