package dev.salvo.internal.agent;

import dev.salvo.internal.agent.scan.Verdict;
import dev.salvo.internal.wire.Level;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Stops one script among several in an agent. No thread can be killed, but a plain script acts on the world only
 * through files and streams. So it is compiled to pass this checkpoint before each such call, and parks here if stopped.
 */
public final class Checkpoint {
    private static final String NAME = Checkpoint.class.getName().replace('.', '/');

    private static final List<String> GUARDED =
            List.of("java/io/", "java/nio/file/", "java/util/Formatter", "java/util/zip/", "java/util/jar/");

    private static volatile boolean anyStopped;

    private Checkpoint() {}

    /** Called by scripts. */
    public static void pass() {
        if (anyStopped && Lifetime.isOverForThisThread()) {
            ParkedThreads.parkForever(() -> {});
        }
    }

    static void jobStopped() {
        anyStopped = true;
    }

    /** The class file as it is to be cached: with checkpoints, if its script could be shared. */
    public static byte[] insertInto(byte[] classFile, Verdict verdict) {
        if (verdict.level() != Level.SHARED) {
            return classFile;
        }
        try {
            ClassReader reader = new ClassReader(classFile);
            ClassWriter writer = new ClassWriter(reader, 0);
            reader.accept(new Inserter(writer), 0);
            return writer.toByteArray();
        } catch (IllegalArgumentException | IndexOutOfBoundsException tooNewOrTooLarge) {
            // Such a script goes on, unheard, until its agent is ended.
            return classFile;
        }
    }

    private static final class Inserter extends ClassVisitor {
        Inserter(ClassWriter writer) {
            super(Opcodes.ASM9, writer);
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
                @Override
                public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
                    if (GUARDED.stream().anyMatch(owner::startsWith)) {
                        super.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "pass", "()V", false);
                    }
                    super.visitMethodInsn(opcode, owner, method, type, isInterface);
                }
            };
        }
    }
}
