package mdt.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import mdt.api.Feature;
import mdt.api.define.Definition;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Packs a feature file as a JAR that {@link java.util.ServiceLoader} finds. It needs no compiler.
 */
public final class FeatureJar {
  // With a fixed date, one file always gives the same bytes.
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private FeatureJar() {}

  /** Returns the bytes of a JAR with the file as it was saved, and a class that reads it. */
  public static byte[] pack(FeatureFile feature) {
    String folder = folder(feature);
    String type = folder + "/Packed";
    String file = FeatureFile.fileStem(feature.name()) + FeatureFile.EXTENSION;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      add(
          jar,
          JarFile.MANIFEST_NAME,
          "Manifest-Version: 1.0\r\nMdt-Api-Version: 1\r\n\r\n".getBytes(UTF_8));
      add(
          jar,
          "META-INF/services/" + Feature.class.getName(),
          (type.replace('/', '.') + "\n").getBytes(UTF_8));
      add(jar, type + ".class", featureClass(type, feature.name(), file));
      add(jar, folder + "/" + file, feature.text().bytes());
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
    return bytes.toByteArray();
  }

  /** Tells whether a file is a JAR that was packed from this feature, in any version. */
  public static boolean isPackOf(Path file, FeatureFile feature) {
    try (JarFile jar = new JarFile(file.toFile())) {
      return jar.getEntry(folder(feature) + "/Packed.class") != null;
    } catch (IOException notAJar) {
      return false;
    }
  }

  // Each feature gets its own package. Otherwise two packed features on one class path would hide
  // each other's class.
  private static String folder(FeatureFile feature) {
    StringBuilder folder = new StringBuilder("mdtf/_");
    for (char character : feature.name().toCharArray()) {
      boolean plain = character < 128 && Character.isLetterOrDigit(character);
      folder.append(plain ? String.valueOf(character) : "_" + Integer.toHexString(character) + "_");
    }
    return folder.toString();
  }

  private static void add(JarOutputStream jar, String name, byte[] content) throws IOException {
    JarEntry entry = new JarEntry(name);
    entry.setTimeLocal(DATE);
    jar.putNextEntry(entry);
    jar.write(content);
  }

  private static byte[] featureClass(String type, String name, String file) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String object = Type.getInternalName(Object.class);
    String definition = Type.getInternalName(Definition.class);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        type,
        null,
        object,
        new String[] {Type.getInternalName(Feature.class)});
    MethodVisitor code = method(writer, "<init>", "()V");
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", /* isInterface= */ false);
    end(code, Opcodes.RETURN);

    code = method(writer, "name", "()Ljava/lang/String;");
    code.visitLdcInsn(name);
    end(code, Opcodes.ARETURN);

    code = method(writer, "foundation", "()Ljava/util/List;");
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        "java/util/List",
        "of",
        "()Ljava/util/List;",
        /* isInterface= */ true);
    end(code, Opcodes.ARETURN);

    code = method(writer, "define", "(L" + definition + ";)V");
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitLdcInsn(Type.getObjectType(type));
    code.visitLdcInsn(file);
    String read = "(Ljava/lang/Class;Ljava/lang/String;)V";
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, definition, "read", read, /* isInterface= */ false);
    end(code, Opcodes.RETURN);

    writer.visitEnd();
    return writer.toByteArray();
  }

  private static MethodVisitor method(ClassWriter writer, String name, String descriptor) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    code.visitCode();
    return code;
  }

  private static void end(MethodVisitor code, int exit) {
    code.visitInsn(exit);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }
}
