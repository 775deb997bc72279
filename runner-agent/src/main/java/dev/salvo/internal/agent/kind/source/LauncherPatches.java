package dev.salvo.internal.agent.kind.source;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.EachMethod;
import dev.salvo.internal.agent.jdk.Feature;
import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.protocol.Encoder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes the JDK's source launcher run classes that are compiled already. Only its methods that call javac are replaced, so
 * the class loader, the choice of {@code main}, the stack frames and the exit code are the launcher's own.
 */
public final class LauncherPatches {
    private static final String STRING = "java/lang/String";
    private static final String OPTIONAL = "java/util/Optional";
    private static final String MAP = "java/util/Map";

    private static @Nullable List<byte[]> patched;

    private LauncherPatches() {}

    /** Why this JDK's launcher cannot be patched, or null if it can. */
    public static @Nullable String mismatch() {
        return JdkCheck.mismatch(Feature.PRECOMPILED, LauncherPatches::patched);
    }

    /** What {@link FreshMain} reads. */
    static byte[] image(CompiledSource compiled, String diagnostics) {
        Encoder out = new Encoder()
                .putString(LauncherFrames.LAUNCHER)
                .putString((SourceKind.SEVERAL_FILES ? Assumption.FAULT : Assumption.OLD_FAULT).className())
                .putInt(patched().size());
        patched().forEach(out::putBytes);
        Map<String, byte[]> classes = compiled.originalClasses();
        out.putInt(classes.size());
        classes.forEach((name, bytes) -> out.putString(name).putBytes(bytes));
        return out.putString(compiled.packageName())
                .putString(String.join(" ", compiled.types()))
                .putString(diagnostics)
                .toBytes();
    }

    private static synchronized List<byte[]> patched() {
        if (patched == null) {
            patched = SourceKind.SEVERAL_FILES ? forSeveralFiles() : forOneFile();
        }
        return patched;
    }

    /** Before Java 22, one method compiles and returns the name of the main class. */
    private static List<byte[]> forOneFile() {
        String context = owner(Assumption.OLD_CLASSES);
        String descriptor = "(Ljava/nio/file/Path;Ljava/util/List;L" + context + ";)Ljava/lang/String;";
        return List.of(replace(Assumption.OLD_COMPILE, descriptor, code -> {
            code.visitVarInsn(Opcodes.ALOAD, 3);
            addClasses(code, Assumption.OLD_CLASSES);
            take(code, FreshMain.PACKAGE, OPTIONAL);
            code.visitInsn(Opcodes.POP);
            take(code, FreshMain.TYPES, "java/util/List");
            code.visitInsn(Opcodes.ICONST_0);
            code.visitMethodInsn(Opcodes.INVOKEINTERFACE, "java/util/List", "get", "(I)Ljava/lang/Object;", true);
            code.visitTypeInsn(Opcodes.CHECKCAST, STRING);
            code.visitInsn(Opcodes.ARETURN);
        }));
    }

    /** From then on, one method parses the file for its types, and another compiles. */
    private static List<byte[]> forSeveralFiles() {
        String program = owner(Assumption.DESCRIBE);
        String file = owner(Assumption.SOURCE_FILE);
        String constructor = "(L" + file + ";Ljava/util/Optional;Ljava/util/List;Ljava/nio/file/Path;)V";
        String root = "(Ljava/nio/file/Path;Ljava/lang/String;)Ljava/nio/file/Path;";
        require(Assumption.DESCRIBE, "<init>" + constructor, Assumption.SOURCE_ROOT.member() + root);
        require(Assumption.SOURCE_FILE, Assumption.SOURCE_FILE.member() + "()Ljava/nio/file/Path;");
        byte[] describe = replace(Assumption.DESCRIBE, "(L" + file + ";)L" + program + ";", code -> {
            take(code, FreshMain.PACKAGE, OPTIONAL);
            code.visitVarInsn(Opcodes.ASTORE, 1);
            code.visitTypeInsn(Opcodes.NEW, program);
            code.visitInsn(Opcodes.DUP);
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitVarInsn(Opcodes.ALOAD, 1);
            take(code, FreshMain.TYPES, "java/util/List");
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(
                    Opcodes.INVOKEVIRTUAL, file, Assumption.SOURCE_FILE.member(), "()Ljava/nio/file/Path;", false);
            code.visitVarInsn(Opcodes.ALOAD, 1);
            code.visitLdcInsn("");
            code.visitMethodInsn(
                    Opcodes.INVOKEVIRTUAL, OPTIONAL, "orElse", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
            code.visitTypeInsn(Opcodes.CHECKCAST, STRING);
            code.visitMethodInsn(Opcodes.INVOKESTATIC, program, Assumption.SOURCE_ROOT.member(), root, false);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, program, "<init>", constructor, false);
            code.visitInsn(Opcodes.ARETURN);
        });
        return List.of(describe, replace(Assumption.COMPILE, "()V", code -> {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            addClasses(code, Assumption.CLASSES);
            code.visitInsn(Opcodes.RETURN);
        }));
    }

    /** Fills the context on top of the stack with the classes that {@link FreshMain} has left among the properties. */
    private static void addClasses(MethodVisitor code, Assumption field) {
        require(field, field.member() + "L" + MAP + ";");
        code.visitFieldInsn(Opcodes.GETFIELD, owner(field), field.member(), "L" + MAP + ";");
        take(code, FreshMain.CLASSES, MAP);
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, MAP, "putAll", "(L" + MAP + ";)V", true);
    }

    /** Removes a system property, and pushes its value. */
    private static void take(MethodVisitor code, String property, String type) {
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC, "java/lang/System", "getProperties", "()Ljava/util/Properties;", false);
        code.visitLdcInsn(property);
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, MAP, "remove", "(Ljava/lang/Object;)Ljava/lang/Object;", true);
        code.visitTypeInsn(Opcodes.CHECKCAST, type);
    }

    private static byte[] replace(Assumption row, String type, Consumer<MethodVisitor> body) {
        String method = row.member();
        ClassReader reader = require(row, method + type);
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new EachMethod(writer, (name, descriptor, code) -> {
                    if (!name.equals(method) || !descriptor.equals(type)) {
                        return code;
                    }
                    code.visitCode();
                    body.accept(code);
                    code.visitMaxs(0, 0);
                    return new MethodVisitor(Opcodes.ASM9) {};
                }),
                0);
        return writer.toByteArray();
    }

    private static String owner(Assumption row) {
        return row.className().replace('.', '/');
    }

    /** Reads the row's class, which must have the given members, each a name and the descriptor that the patch links to. */
    private static ClassReader require(Assumption row, String... members) {
        ClassReader reader = JdkAccess.read(row);
        Set<String> missing = new HashSet<>(List.of(members));
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable FieldVisitor visitField(
                            int access, String name, String type, String signature, Object value) {
                        missing.remove(name + type);
                        return null;
                    }

                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access, String name, String type, String signature, String[] thrown) {
                        missing.remove(name + type);
                        return null;
                    }
                },
                ClassReader.SKIP_CODE);
        if (!missing.isEmpty()) {
            throw new LinkageError("this JDK has no " + row.className() + "." + missing);
        }
        return reader;
    }
}
