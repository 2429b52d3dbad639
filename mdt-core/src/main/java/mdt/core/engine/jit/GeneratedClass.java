package mdt.core.engine.jit;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A hidden class that is being written. The JVM unloads it once nothing uses it. */
final class GeneratedClass {
  static final String NAME = "mdt/core/engine/jit/Generated";
  private static final String OBJECT = Type.getInternalName(Object.class);

  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        // No local is read where paths that gave it different types have joined.
        @Override
        protected String getCommonSuperClass(String first, String second) {
          return OBJECT;
        }
      };
  private final List<Object> constants = new ArrayList<>();
  private final List<Class<?>> types = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> places = new IdentityHashMap<>();

  GeneratedClass(Class<?> implemented) {
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        NAME,
        null,
        OBJECT,
        new String[] {Type.getInternalName(implemented)});
  }

  MethodVisitor method(int access, String name, String descriptor) {
    return writer.visitMethod(access, name, descriptor, null, null);
  }

  /**
   * Emits code that pushes an object. The object is in a static final field, so the JVM treats it
   * as a constant.
   */
  void push(MethodVisitor code, Object constant, Class<?> type) {
    int place =
        places.computeIfAbsent(
            constant,
            unused -> {
              constants.add(constant);
              types.add(type);
              return constants.size() - 1;
            });
    code.visitFieldInsn(
        Opcodes.GETSTATIC, NAME, "constant" + place, Type.getDescriptor(types.get(place)));
  }

  /**
   * Emits a call of the instance method with this name and these parameters. The method and its
   * class must be public.
   */
  static void invoke(MethodVisitor code, Class<?> owner, String name, Class<?>... parameters) {
    try {
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          Type.getInternalName(owner),
          name,
          Type.getMethodDescriptor(owner.getDeclaredMethod(name, parameters)),
          false);
    } catch (NoSuchMethodException renamed) {
      throw new LinkageError(name, renamed);
    }
  }

  /** Loads the class, and returns an instance. */
  Object finish() {
    MethodVisitor constructor = method(0, "<init>", "()V");
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    initialiseConstants();
    try {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(writer.toByteArray(), constants, true)
          .lookupClass()
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException refused) {
      throw new LinkageError(NAME, refused);
    }
  }

  private void initialiseConstants() {
    MethodVisitor code = method(Opcodes.ACC_STATIC, "<clinit>", "()V");
    String handles = Type.getInternalName(MethodHandles.class);
    String lookup = Type.getDescriptor(MethodHandles.Lookup.class);
    for (int i = 0; i < constants.size(); i++) {
      Type type = Type.getType(types.get(i));
      writer.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "constant" + i, type.getDescriptor(), null, null);
      code.visitMethodInsn(Opcodes.INVOKESTATIC, handles, "lookup", "()" + lookup, false);
      code.visitLdcInsn("_");
      code.visitLdcInsn(Type.getType(Object.class));
      code.visitLdcInsn(i);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          handles,
          "classDataAt",
          "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;I)Ljava/lang/Object;",
          false);
      code.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
      code.visitFieldInsn(Opcodes.PUTSTATIC, NAME, "constant" + i, type.getDescriptor());
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}
