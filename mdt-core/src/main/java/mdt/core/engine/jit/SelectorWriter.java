package mdt.core.engine.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.BALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mdt.api.syntax.Constructor;
import mdt.api.syntax.Term;
import mdt.core.engine.machine.CompiledRule;
import mdt.core.engine.machine.Instruction;
import mdt.core.engine.machine.Machine;
import mdt.core.engine.machine.RuleTable;
import mdt.core.engine.step.Decomposition;
import mdt.core.engine.step.Jit;
import mdt.core.engine.step.Move;
import mdt.core.engine.step.RuleSelector;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Compiles a {@link RuleSelector} to bytecode. {@link #compile} is the {@link Jit}. */
public final class SelectorWriter {
  // The locals are the four parameters of Jit.Code.choose, then a premise's answer, then the
  // registers.
  private static final int REGISTERS = 1;
  private static final int IS_OPEN = 2;
  private static final int RULED_OUT = 3;
  private static final int FIRST_REGISTER = 5;

  private static final String CHOOSE =
      Type.getMethodDescriptor(
          Type.getType(Move.class),
          Type.getType(Machine.class),
          Type.getType(Term[].class),
          Type.BOOLEAN_TYPE,
          Type.getType(boolean[].class));

  private final RuleSelector selector;
  private final RuleTable table;
  private final GeneratedClass owner = new GeneratedClass(Jit.Code.class);
  private final JudgmentWriter judgments = new JudgmentWriter(owner);

  private SelectorWriter(RuleSelector selector) {
    this.selector = selector;
    this.table = selector.table;
  }

  /**
   * Returns code for the constructors that the selector has met, unless their rules are too many
   * for one class.
   */
  public static Optional<Jit.Code> compile(RuleSelector selector) {
    try {
      return Optional.of(new SelectorWriter(selector).write());
    } catch (MethodTooLargeException | ClassTooLargeException tooMany) {
      return Optional.empty();
    }
  }

  private Jit.Code write() {
    MethodVisitor entry = owner.method(ACC_PUBLIC, "choose", CHOOSE);
    parameters(entry, 1);
    returnFrom(entry, "byConstructor");
    entry.visitMaxs(0, 0);
    RuleWriter writer = start("byConstructor");
    writer.branch(
        table.indexed,
        table.heads,
        head -> {
          if (Stream.of(table.rules(head)).anyMatch(selector::hasMet)) {
            parameters(writer.code, 0);
            returnFrom(writer.code, "of" + head.number());
            RuleWriter own = start("of" + head.number());
            open(own, head);
            tryInTurn(own, table.rules(head));
          } else {
            writer.code.visitJumpInsn(GOTO, writer.giveUp);
          }
        });
    if (table.forAnyTerm.length > 0) {
      passOverFinished(writer);
    }
    tryInTurn(writer, table.forAnyTerm);
    judgments.finish();
    return (Jit.Code) owner.finish();
  }

  private static void parameters(MethodVisitor code, int first) {
    for (int i = 0; i <= RULED_OUT; i++) {
      code.visitVarInsn(i == IS_OPEN ? ILOAD : ALOAD, first + i);
    }
  }

  private static void returnFrom(MethodVisitor code, String method) {
    code.visitMethodInsn(INVOKESTATIC, GeneratedClass.NAME, method, CHOOSE, false);
    code.visitInsn(ARETURN);
  }

  private RuleWriter start(String name) {
    RuleWriter writer =
        new RuleWriter(
            owner,
            judgments,
            owner.method(ACC_STATIC, name, CHOOSE),
            FIRST_REGISTER,
            /* refuels= */ true);
    fetch(writer, 0, table.inputs);
    return writer;
  }

  private void open(RuleWriter writer, Constructor<?> head) {
    Label isOpen = new Label();
    writer.code.visitVarInsn(ILOAD, IS_OPEN);
    writer.code.visitJumpInsn(IFNE, isOpen);
    passOverFinished(writer);
    spill(writer, writer.unpack(table.indexed, head, table.inputs));
    writer.code.visitLabel(isOpen);
    fetch(writer, table.inputs, head.parameters().size());
  }

  /** Writes a test that returns no move for a finished term, if the selector has such a test. */
  private void passOverFinished(RuleWriter writer) {
    Instruction.Call finishedTest = selector.finishedTest;
    if (finishedTest != null) {
      Label unfinished = new Label();
      writer.code.visitVarInsn(ALOAD, RULED_OUT);
      owner.push(writer.code, selector.noneRuledOut, boolean[].class);
      writer.code.visitJumpInsn(IF_ACMPNE, unfinished);
      writer.call(finishedTest, unfinished);
      writer.code.visitInsn(ACONST_NULL);
      writer.code.visitInsn(ARETURN);
      writer.code.visitLabel(unfinished);
    }
  }

  private void tryInTurn(RuleWriter writer, CompiledRule[] rules) {
    MethodVisitor code = writer.code;
    for (CompiledRule rule : rules) {
      Label next = new Label();
      code.visitVarInsn(ALOAD, RULED_OUT);
      code.visitLdcInsn(rule.number);
      code.visitInsn(BALOAD);
      code.visitJumpInsn(IFNE, next);
      Move move = selector.move(rule);
      if (move instanceof Decomposition decomposition) {
        List<Integer> filled = writer.write(rule, decomposition.at, next);
        requireRules(writer, decomposition, next);
        spill(writer, filled);
      } else {
        List<Integer> filled = writer.write(rule, rule.instructions.length, next);
        filled.retainAll(Ints.asList(rule.outputs));
        spill(writer, filled);
      }
      owner.push(code, move, Move.class);
      code.visitInsn(ARETURN);
      code.visitLabel(next);
    }
    code.visitInsn(ACONST_NULL);
    code.visitInsn(ARETURN);
    code.visitLabel(writer.giveUp);
    owner.push(code, selector, RuleSelector.class);
    parameters(code, 0);
    GeneratedClass.invoke(
        code,
        RuleSelector.class,
        "interpret",
        Machine.class,
        Term[].class,
        boolean.class,
        boolean[].class);
    code.visitInsn(ARETURN);
    code.visitMaxs(0, 0);
  }

  /** Writes a test that fails unless some step rule fits the subterm's constructor. */
  private static void requireRules(RuleWriter writer, Decomposition decomposition, Label fail) {
    RuleTable inner = decomposition.inner.table;
    if (inner.indexed >= 0 && inner.forAnyTerm.length == 0) {
      Label fits = new Label();
      writer.branch(
          decomposition.call.from()[inner.indexed],
          inner.heads,
          head -> writer.code.visitJumpInsn(GOTO, fits));
      writer.code.visitJumpInsn(GOTO, fail);
      writer.code.visitLabel(fits);
    }
  }

  /** Copies registers from the array to locals. */
  private static void fetch(RuleWriter writer, int first, int count) {
    for (int register = first; register < first + count; register++) {
      writer.code.visitVarInsn(ALOAD, REGISTERS);
      writer.code.visitLdcInsn(register);
      writer.code.visitInsn(AALOAD);
      writer.store(register);
    }
  }

  /** Copies registers from locals back to the array, where the stepper reads them. */
  private static void spill(RuleWriter writer, List<Integer> registers) {
    for (int register : registers) {
      writer.code.visitVarInsn(ALOAD, REGISTERS);
      writer.code.visitLdcInsn(register);
      writer.load(register);
      writer.code.visitInsn(AASTORE);
    }
  }
}
