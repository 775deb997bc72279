package dev.salvo.internal.agent.compile.rewrite;

import dev.salvo.internal.agent.load.Checkpoint;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts a call of {@link Checkpoint#pass} before each call by which a plain script can use a file or a stream. */
final class Checkpoints extends MethodVisitor {
    private static final String CHECKPOINT = Type.getInternalName(Checkpoint.class);
    private static final List<String> GUARDED =
            List.of("java/io/", "java/nio/file/", "java/util/Formatter", "java/util/zip/", "java/util/jar/");

    Checkpoints(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (GUARDED.stream().anyMatch(owner::startsWith)) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECKPOINT, "pass", "()V", false);
        }
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }
}
