package mdt.core.engine.jit;

import static mdt.core.engine.EngineFixtures.procedures;
import static mdt.core.engine.EngineFixtures.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import mdt.api.syntax.Term;
import mdt.core.compose.Language;
import mdt.core.engine.OverlappingRules;
import mdt.core.engine.RootStepping;
import mdt.core.engine.step.Jit;
import mdt.core.engine.step.Refocuser;
import mdt.core.engine.step.Selectors;
import mdt.core.file.Texts;
import mdt.core.print.Printer;
import org.junit.jupiter.api.Test;

/** The JIT changes no step, and the other engines do not need it. */
class SelectorWriterTest {
  private static final String PROGRAM =
      "let twice = tfun X => fun f : X -> X => fun x : X => f (f x) in"
          + " twice [Bool * Bool] (fun p : Bool * Bool => {if p.2 then false else true, p.1}) {true, true}";

  private int compiled;

  /** Compiles each rule as soon as a run has met it. */
  private Selectors eager(Language language) {
    return new Selectors(
        procedures(language),
        selector -> {
          Optional<Jit.Code> code = SelectorWriter.compile(selector);
          compiled += code.isPresent() ? 1 : 0;
          return code;
        },
        0);
  }

  @Test
  void compiledRulesThatOverlapTakeTheSameSteps() {
    Random random = new Random(2);
    for (int i = 0; i < 40; i++) {
      Language language = OverlappingRules.language(random);
      Selectors selectors = eager(language);
      compiled = 0;
      for (int j = 0; j < 30; j++) {
        RootStepping.assertSameSteps(
            language, selectors, program(language, OverlappingRules.text(random, 4)));
      }
      assertTrue(compiled > 0);
    }
  }

  @Test
  void theRestGivesTheSameAnswerWhereTheJitAndAsmCannotBeLoaded()
      throws ReflectiveOperationException {
    Language language = Texts.compose(Texts.resource("binders/f"));
    String withTheJit = Run.toTheEnd(language, eager(language));
    assertTrue(compiled > 0);
    assertEquals("{false, false}", withTheJit);

    ClassLoader without = new WithoutTheJit();
    assertThrows(
        ClassNotFoundException.class, () -> without.loadClass(SelectorWriter.class.getName()));
    Object run = without.loadClass(Run.class.getName()).getConstructor().newInstance();
    assertEquals(withTheJit, ((Supplier<?>) run).get());
  }

  /** Runs the program by the interpreter alone, in whichever class loader it is in. */
  public static final class Run implements Supplier<String> {
    @Override
    public String get() {
      Language language = Texts.compose(Texts.resource("binders/f"));
      return toTheEnd(
          language, new Selectors(procedures(language), selector -> Optional.empty(), 0));
    }

    static String toTheEnd(Language language, Selectors selectors) {
      Term<?> start = program(language, PROGRAM);
      RootStepping.assertSameSteps(language, selectors, start);
      Refocuser run = new Refocuser(selectors, language.programs().get(0), start, term -> false);
      run.steps(1_000);
      return Printer.of(language).print(run.termAfter(0));
    }
  }

  /** Loads mdt's classes afresh, and refuses those of the JIT and of ASM. */
  private static final class WithoutTheJit extends ClassLoader {
    WithoutTheJit() {
      super(SelectorWriterTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith("org.objectweb.")
          || (name.startsWith("mdt.core.engine.jit.") && !name.contains("Test"))) {
        throw new ClassNotFoundException(name);
      }
      if (!name.startsWith("mdt.")) {
        return super.loadClass(name, resolve);
      }
      synchronized (this) {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : define(name);
      }
    }

    private Class<?> define(String name) throws ClassNotFoundException {
      try {
        byte[] bytes =
            Resources.toByteArray(Resources.getResource(name.replace('.', '/') + ".class"));
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException | IllegalArgumentException missing) {
        throw new ClassNotFoundException(name, missing);
      }
    }
  }
}
