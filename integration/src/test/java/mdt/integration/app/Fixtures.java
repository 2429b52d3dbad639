package mdt.integration.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Makes JARs of small features, good and bad, whose classes are on no class path. */
final class Fixtures {
  private static final String SOURCE =
      """
      import static mdt.api.standard.Metavariables.*;
      import static mdt.api.standard.Vocabulary.*;

      import mdt.api.Feature;
      import mdt.api.define.Definition;
      import mdt.api.notation.Notation;
      import mdt.api.rule.Rule;
      import mdt.api.standard.Exp;
      import mdt.api.standard.Typ;
      import mdt.api.syntax.Constructor0;
      import mdt.api.syntax.Sort;

      public class Sample {
        public static class Unit implements Feature {
          static final Constructor0<Typ> TYPE = TYP.constructor("Unit");
          static final Constructor0<Exp> UNIT = EXP.constructor("unit");

          public String name() { return "unit"; }

          public void define(Definition feature) {
            feature.syntax(TYPE, Notation.atom("Unit"));
            feature.syntax(UNIT, Notation.atom("unit"));
            feature.rules(
                Rule.rule("V-Unit").conclude(value(UNIT.of())),
                Rule.rule("T-Unit").conclude(hasType(G, UNIT.of(), TYPE.of())));
          }
        }

        public static class Namesake extends Unit {}

        public static class Rival extends Unit {
          public String name() { return "rival"; }
        }

        public static class BadConstructor extends Unit {
          public BadConstructor() { throw new IllegalStateException("no licence"); }
        }

        public static class BadDefinition extends Unit {
          public void define(Definition feature) { throw new IllegalStateException("unfinished"); }
        }

        public static class BadAlgebra extends Unit {
          public void define(Definition feature) {
            super.define(feature);
            feature.evaluation().code()
                .on(UNIT, scope -> frame -> { throw new IllegalStateException("oops"); });
          }
        }

        public static class Halting extends Unit {
          public void define(Definition feature) { Runtime.getRuntime().halt(0); }
        }
        public static class Hoarding extends Unit {
          static Object[] hoard;
          public void define(Definition feature) {
            int refusals = 0;
            for (long start = System.nanoTime(); refusals < 10 || System.nanoTime() - start < 2e9; refusals++) {
              try {
                while (true) { hoard = new Object[] {hoard}; }
              } catch (OutOfMemoryError full) {}
            }
            hoard = null;
            super.define(feature);
          }
        }
        public static class Lazy extends Unit {
          public void define(Definition feature) {
            super.define(feature);
            feature.evaluation().code().on(UNIT, scope -> new mdt.api.eval.Code() {
              public Object run(Object[] frame) { return UNIT.of(); }
            });
          }
        }
        public static class Endless extends Unit {
          public void define(Definition feature) {
            super.define(feature);
            var spin = EXP.constructor("spin");
            feature.syntax(spin, Notation.atom("spin"));
            feature.rules(
                Rule.rule("E-Unit").conclude(step(rho, UNIT.of(), spin.of())),
                Rule.rule("E-Spin").conclude(step(rho, spin.of(), UNIT.of())));
          }
        }
        public static class Unsound implements Feature {
          public String name() { return "unsound"; }

          public void define(Definition feature) {
            var add = EXP.constructor("add", EXP, EXP);
            var integer = TYP.constructor("Int");
            var name = Sort.NAME.literal(new mdt.api.syntax.Name("x"));
            var identity =
                EXP.constructor("fun", PAT, EXP)
                    .of(
                        PAT.constructor("pvar", Sort.NAME, TYP).of(name, integer.of()),
                        EXP.constructor("var", Sort.NAME).of(name));
            feature.require("arith", add, integer);
            feature.require("lambda", EXP.constructor("fun", PAT, EXP));
            feature.include(mdt.api.standard.Variables.VARIABLES);
            feature.rules(Rule.rule("E-Bad").conclude(step(rho, add.of(a, b), identity)));
          }
        }
      }
      """;

  private static final Supplier<Map<String, byte[]>> CLASSES = Suppliers.memoize(Fixtures::compile);

  private Fixtures() {}

  private static Map<String, byte[]> compile() {
    try {
      Path folder = Files.createTempDirectory("mdt-fixtures");
      Path source = Files.writeString(folder.resolve("Sample.java"), SOURCE);
      String classPath = System.getProperty("java.class.path");
      assertEquals(
          0,
          ToolProvider.getSystemJavaCompiler()
              .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()));
      Map<String, byte[]> classes = new TreeMap<>();
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          classes.put(String.valueOf(file.getFileName()), Files.readAllBytes(file));
          Files.delete(file);
        }
      }
      Files.delete(folder);
      return classes;
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Returns the entries of a JAR that registers one of the sample features. */
  static Map<String, byte[]> entries(String feature) {
    Map<String, byte[]> entries = new TreeMap<>();
    CLASSES.get().forEach((name, bytes) -> entries.put(name, bytes.clone()));
    entries.put("META-INF/services/mdt.api.Feature", ("Sample$" + feature).getBytes(UTF_8));
    return entries;
  }

  static Path jar(Path file, String feature) throws IOException {
    return write(file, entries(feature), Map.of());
  }

  static Path write(Path file, Map<String, byte[]> entries, Map<String, String> attributes)
      throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return file;
  }
}
