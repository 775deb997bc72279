package dev.salvo.internal.agent.jdk;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The class files behind {@link JdkPatches}. Each patched method calls a function in a static field of the bridge class. */
final class PatchedClasses {
    private static final String BRIDGE = JdkPatches.BRIDGE.replace('.', '/');
    private static final String FUNCTION = "java/util/function/Function";
    private static final List<String> HOOKS =
            List.of("exit", "halt", "trace", "process", "logger", "surrogates", "lazy");

    /** The methods of a name whose descriptor contains the given text, and what is done to their code. */
    private record Site(String name, String descriptorPart, UnaryOperator<MethodVisitor> change) {}

    private PatchedClasses() {}

    static byte[] make(String className) {
        Type object = Type.getType(Object.class);
        String trace = "[Ljava/lang/StackTraceElement;";
        return switch (className) {
            case JdkPatches.BRIDGE -> bridge();
            case JdkPatches.RUNTIME ->
                patch(
                        className,
                        new Site("exit", "(I)V", code -> passArgument(code, "exit", 1, Type.INT_TYPE)),
                        new Site("halt", "(I)V", code -> passArgument(code, "halt", 1, Type.INT_TYPE)));
            case JdkPatches.TRACES ->
                patch(className, new Site("of", "I)" + trace, code -> replaceResult(code, "trace", trace)));
            case JdkPatches.PROCESSES ->
                patch(className, new Site("<init>", "([B[BI[BI[B[I", code -> passArgument(code, "process", 7, object)));
            case JdkPatches.LOGGERS ->
                patch(
                        className,
                        new Site("getLogger", "LazyLoggerAccessor;", code -> passArgument(code, "logger", 0, object)),
                        new Site("useSurrogateLoggers", "()Z", code -> replaceResult(code, "surrogates", "Z")),
                        new Site("useLazyLoggers", "()Z", code -> replaceResult(code, "lazy", "Z")));
            default -> throw new IllegalArgumentException(className);
        };
    }

    private static byte[] bridge() {
        ClassWriter writer = new ClassWriter(0);
        int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
        writer.visit(Opcodes.V17, access, BRIDGE, null, "java/lang/Object", null);
        for (String hook : HOOKS) {
            writer.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, hook, "L" + FUNCTION + ";", null, null);
        }
        return writer.toByteArray();
    }

    private static byte[] patch(String className, Site... sites) {
        Class<?> type = JdkAccess.type(className);
        ClassReader reader = JdkAccess.read(type.getModule(), className);
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        Set<String> patched = new HashSet<>();
        reader.accept(
                new EachMethod(writer, (name, descriptor, code) -> {
                    for (Site site : sites) {
                        if (site.name.equals(name) && descriptor.contains(site.descriptorPart)) {
                            patched.add(name);
                            return site.change.apply(code);
                        }
                    }
                    return code;
                }),
                0);
        for (Site site : sites) {
            if (!patched.contains(site.name)) {
                throw new LinkageError("this JDK has no " + className + "." + site.name);
            }
        }
        return writer.toByteArray();
    }

    /** Begins the method by showing the hook one of its arguments. */
    private static MethodVisitor passArgument(MethodVisitor original, String hook, int slot, Type type) {
        return new MethodVisitor(Opcodes.ASM9, original) {
            @Override
            public void visitCode() {
                super.visitCode();
                original.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
                if (type.equals(Type.INT_TYPE)) {
                    original.visitMethodInsn(
                            Opcodes.INVOKESTATIC, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;", false);
                }
                apply(original, hook);
                original.visitInsn(Opcodes.POP);
            }
        };
    }

    /** Has the method return what the hook makes of its result, which is a boolean or an array. */
    private static MethodVisitor replaceResult(MethodVisitor original, String hook, String descriptor) {
        return new MethodVisitor(Opcodes.ASM9, original) {
            @Override
            public void visitInsn(int opcode) {
                if (opcode == Opcodes.ARETURN) {
                    apply(original, hook);
                    original.visitTypeInsn(Opcodes.CHECKCAST, descriptor);
                } else if (opcode == Opcodes.IRETURN) {
                    original.visitMethodInsn(
                            Opcodes.INVOKESTATIC, "java/lang/Boolean", "valueOf", "(Z)Ljava/lang/Boolean;", false);
                    apply(original, hook);
                    original.visitTypeInsn(Opcodes.CHECKCAST, "java/lang/Boolean");
                    original.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Boolean", "booleanValue", "()Z", false);
                }
                super.visitInsn(opcode);
            }
        };
    }

    /** Replaces the object on top of the stack by the hook's answer to it. */
    private static void apply(MethodVisitor code, String hook) {
        code.visitFieldInsn(Opcodes.GETSTATIC, BRIDGE, hook, "L" + FUNCTION + ";");
        code.visitInsn(Opcodes.SWAP);
        code.visitMethodInsn(
                Opcodes.INVOKEINTERFACE, FUNCTION, "apply", "(Ljava/lang/Object;)Ljava/lang/Object;", true);
    }
}
