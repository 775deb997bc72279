package dev.salvo.internal.agent;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Stops one script among several in an agent. No thread can be killed, but a script acts on the world only by calling
 * the JDK. So the classes of a shared script pass this checkpoint before each such call, and a stopped one parks here.
 */
public final class Checkpoint {
    private static final String NAME = Checkpoint.class.getName().replace('.', '/');

    private static volatile boolean sharing;

    /** Not volatile, so that it costs a hot loop nothing. Any call that does I/O or waits makes it be read again. */
    private static boolean anyStopped;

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

    /** Says whether the jobs being prepared from now on will share the agent. */
    static void sharing(boolean on) {
        sharing = on;
    }

    static boolean isNeeded() {
        return sharing;
    }

    static byte[] insertInto(byte[] classFile) {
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
                    if (owner.startsWith("java/")) {
                        super.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "pass", "()V", false);
                    }
                    super.visitMethodInsn(opcode, owner, method, type, isInterface);
                }
            };
        }
    }
}
