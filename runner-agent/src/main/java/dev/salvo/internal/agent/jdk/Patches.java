package dev.salvo.internal.agent.jdk;

import dev.salvo.internal.agent.rewrite.EachMethod;
import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.UnmodifiableClassException;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The agent's two changes to the JDK: {@code Runtime} asks before it ends the JVM, and {@code StackTraceElement} lets
 * each new trace be edited. Patching there, rather than in scripts, catches every route, reflection and libraries too.
 */
public final class Patches {
    /** JDK classes can link only to their own kind, so they call the agent through fields of this generated class. */
    private static final String BRIDGE = "java/lang/SalvoBridge";

    private static final String INT_CONSUMER = "java/util/function/IntConsumer";
    private static final String FUNCTION = "java/util/function/Function";
    private static final String TRACE = "[Ljava/lang/StackTraceElement;";

    /** Called on the thread that wants to end the JVM. If it returns, the JVM does end. */
    public interface ExitTrap {
        void exiting(int code, boolean halt);
    }

    private Patches() {}

    public static void install(ExitTrap trap, Function<StackTraceElement[], StackTraceElement[]> traces)
            throws IOException, ClassNotFoundException, UnmodifiableClassException {
        defineBridge();
        String bridge = BRIDGE.replace('/', '.');
        StaticField.of(bridge, "exit").set((IntConsumer) code -> trap.exiting(code, false));
        StaticField.of(bridge, "halt").set((IntConsumer) code -> trap.exiting(code, true));
        StaticField.of(bridge, "trace").set(traces);
        Internals.instrumentation()
                .redefineClasses(
                        patch(Runtime.class, Patches::trapExit), patch(StackTraceElement.class, Patches::editTrace));
    }

    private static void defineBridge() {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC, BRIDGE, null, "java/lang/Object", null);
        writer.visitField(Opcodes.ACC_STATIC, "exit", "L" + INT_CONSUMER + ";", null, null);
        writer.visitField(Opcodes.ACC_STATIC, "halt", "L" + INT_CONSUMER + ";", null, null);
        writer.visitField(Opcodes.ACC_STATIC, "trace", "L" + FUNCTION + ";", null, null);
        byte[] bytes = writer.toByteArray();
        jdk.internal.misc.Unsafe.getUnsafe().defineClass(BRIDGE.replace('/', '.'), bytes, 0, bytes.length, null, null);
    }

    private static ClassDefinition patch(Class<?> type, EachMethod.Change patch) throws IOException {
        ClassReader reader = Internals.read(type.getModule(), type.getName());
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        reader.accept(new EachMethod(writer, patch), 0);
        return new ClassDefinition(type, writer.toByteArray());
    }

    private static MethodVisitor trapExit(String name, String descriptor, MethodVisitor original) {
        if (!(name.equals("exit") || name.equals("halt")) || !descriptor.equals("(I)V")) {
            return original;
        }
        return new MethodVisitor(Opcodes.ASM9, original) {
            @Override
            public void visitCode() {
                super.visitCode();
                visitFieldInsn(Opcodes.GETSTATIC, BRIDGE, name, "L" + INT_CONSUMER + ";");
                visitVarInsn(Opcodes.ILOAD, 1);
                visitMethodInsn(Opcodes.INVOKEINTERFACE, INT_CONSUMER, "accept", "(I)V", true);
            }
        };
    }

    private static MethodVisitor editTrace(String name, String descriptor, MethodVisitor original) {
        if (!name.equals("of") || !descriptor.endsWith("I)" + TRACE)) {
            return original;
        }
        return new MethodVisitor(Opcodes.ASM9, original) {
            @Override
            public void visitInsn(int opcode) {
                if (opcode == Opcodes.ARETURN) {
                    visitFieldInsn(Opcodes.GETSTATIC, BRIDGE, "trace", "L" + FUNCTION + ";");
                    super.visitInsn(Opcodes.SWAP);
                    visitMethodInsn(
                            Opcodes.INVOKEINTERFACE, FUNCTION, "apply", "(Ljava/lang/Object;)Ljava/lang/Object;", true);
                    visitTypeInsn(Opcodes.CHECKCAST, TRACE);
                }
                super.visitInsn(opcode);
            }
        };
    }
}
