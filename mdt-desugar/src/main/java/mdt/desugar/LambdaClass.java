package mdt.desugar;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes the class that {@link LambdaMetafactory#metafactory} would make for one lambda. */
final class LambdaClass {
  /** The static method that takes the captured values, and gives the lambda. */
  static final String FACTORY = "make$";

  private static final String ONLY = "only";
  private static final Type OBJECT = Type.getType(Object.class);

  /** The instruction for each kind of method handle. */
  private static final Map<Integer, Integer> CALLS =
      Map.of(
          Opcodes.H_INVOKESTATIC, Opcodes.INVOKESTATIC,
          Opcodes.H_INVOKEVIRTUAL, Opcodes.INVOKEVIRTUAL,
          Opcodes.H_INVOKEINTERFACE, Opcodes.INVOKEINTERFACE,
          Opcodes.H_NEWINVOKESPECIAL, Opcodes.INVOKESPECIAL);

  private final ClassNode node = new ClassNode();
  private final InvokeDynamicInsnNode site;
  private final Type self;
  private final Type[] captured;
  private final Method constructor;

  private LambdaClass(String name, InvokeDynamicInsnNode site) {
    this.site = site;
    self = Type.getObjectType(name);
    captured = Type.getArgumentTypes(site.desc);
    constructor = new Method("<init>", Type.VOID_TYPE, captured);
  }

  /** Tells whether it makes a plain lambda: one that is not serializable, and needs no bridge. */
  static boolean canReplace(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals(Type.getInternalName(LambdaMetafactory.class))
        && site.bsm.getName().equals("metafactory")
        && CALLS.containsKey(body(site).getTag());
  }

  static ClassNode of(String name, InvokeDynamicInsnNode site) {
    LambdaClass lambda = new LambdaClass(name, site);
    lambda.node.visit(
        Opcodes.V17,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    lambda.writeConstructor();
    lambda.writeFactory();
    lambda.writeCall();
    return lambda.node;
  }

  private static Handle body(InvokeDynamicInsnNode site) {
    return (Handle) site.bsmArgs[1];
  }

  private static String field(int index) {
    return "captured" + index;
  }

  private GeneratorAdapter method(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, node);
  }

  private void writeConstructor() {
    GeneratorAdapter code = method(ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      node.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    code.returnValue();
  }

  private void writeFactory() {
    GeneratorAdapter factory = method(ACC_STATIC, new Method(FACTORY, site.desc));
    if (captured.length > 0) {
      construct(factory);
    } else {
      // As in Java, a lambda that captures nothing is made once.
      node.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, ONLY, self.getDescriptor(), null, null);
      GeneratorAdapter initialiser = method(ACC_STATIC, new Method("<clinit>", "()V"));
      construct(initialiser);
      initialiser.putStatic(self, ONLY, self);
      initialiser.returnValue();
      factory.getStatic(self, ONLY, self);
    }
    factory.returnValue();
  }

  private void construct(GeneratorAdapter code) {
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
  }

  private void writeCall() {
    Type erased = (Type) site.bsmArgs[0];
    Type[] instantiated = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Handle body = body(site);
    Type owner = Type.getObjectType(body.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    Type result = Type.getReturnType(body.getDesc());
    GeneratorAdapter code = method(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    for (int i = 0; i < instantiated.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], instantiated[i]);
      convert(code, instantiated[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        Objects.requireNonNull(CALLS.get(body.getTag())),
        body.getOwner(),
        body.getName(),
        body.getDesc(),
        body.isInterface());
    convert(code, result, erased.getReturnType());
    code.returnValue();
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to) || to.equals(Type.VOID_TYPE)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (!isPrimitive(to)) {
      code.checkCast(to);
    } else if (from.equals(Type.getType(Character.class))) {
      // It widens to a number, but is no Number.
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
