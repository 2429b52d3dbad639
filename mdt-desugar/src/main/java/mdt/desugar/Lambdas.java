package mdt.desugar;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Replaces the instructions that make lambdas by calls to {@link LambdaClass}es. */
final class Lambdas {
  private Lambdas() {}

  /** Changes the classes, which are given by name, and returns them with the new ones. */
  static List<ClassNode> replaceAll(Map<String, ClassNode> classes) {
    List<ClassNode> all = new ArrayList<>(classes.values());
    for (ClassNode type : classes.values()) {
      // A lambda's body is private, and only a member of its nest may call it.
      ClassNode host =
          Objects.requireNonNull(
              classes.get(Objects.requireNonNullElse(type.nestHostClass, type.name)));
      for (ClassNode lambda : replace(type)) {
        lambda.visitNestHost(host.name);
        host.visitNestMember(lambda.name);
        all.add(lambda);
      }
    }
    return all;
  }

  private static List<ClassNode> replace(ClassNode type) {
    List<ClassNode> lambdas = new ArrayList<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
          String name = type.name + "$$Lambda" + lambdas.size();
          lambdas.add(LambdaClass.of(name, site));
          method.instructions.set(
              site, new MethodInsnNode(Opcodes.INVOKESTATIC, name, LambdaClass.FACTORY, site.desc));
        }
      }
    }
    return lambdas;
  }
}
