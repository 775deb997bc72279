package dev.salvo.internal.agent.jdk;

import java.util.ArrayList;
import java.util.List;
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

    /** A method, and what is done to its code. */
    private record Site(Assumption method, UnaryOperator<MethodVisitor> change) {}

    private PatchedClasses() {}

    static byte[] make(String className) {
        Type object = Type.getType(Object.class);
        String trace = "[Ljava/lang/StackTraceElement;";
        if (className.equals(JdkPatches.BRIDGE)) {
            return bridge();
        }
        List<Site> sites = new ArrayList<>(List.of(
                new Site(Assumption.EXIT, code -> passArgument(code, "exit", 1, Type.INT_TYPE)),
                new Site(Assumption.HALT, code -> passArgument(code, "halt", 1, Type.INT_TYPE)),
                new Site(Assumption.NEW_TRACE, code -> replaceResult(code, "trace", trace)),
                new Site(Assumption.NEW_PROCESS, code -> passArgument(code, "process", 7, object)),
                new Site(Assumption.FIND_LOGGER, code -> passArgument(code, "logger", 0, object)),
                new Site(Assumption.USE_SURROGATES, code -> replaceResult(code, "surrogates", "Z")),
                new Site(Assumption.USE_LAZY_LOGGERS, code -> replaceResult(code, "lazy", "Z"))));
        sites.removeIf(site -> !site.method.className().equals(className));
        return patch(className, sites);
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

    private static byte[] patch(String className, List<Site> sites) {
        ClassReader reader = JdkAccess.read(className);
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new EachMethod(writer, (name, descriptor, code) -> {
                    for (Site site : sites) {
                        if (site.method.names(name, descriptor)) {
                            return site.change.apply(code);
                        }
                    }
                    return code;
                }),
                0);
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
