package dev.salvo.internal.agent.compile.rewrite;

import java.util.BitSet;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Facts about a whole method, collected in a first pass, that rewriting it needs. */
final class MethodSummary extends MethodVisitor {
    private final BitSet printed = new BitSet();
    private int sites;
    private boolean justPassedSite;
    private int locals;

    MethodSummary() {
        super(Opcodes.ASM9);
    }

    /** Whether the next call after an {@code invokedynamic}, counted from 0, is one that prints. */
    boolean isPrinted(int site) {
        return printed.get(site);
    }

    int firstFreeLocal() {
        return locals;
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        sites++;
        justPassedSite = true;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (justPassedSite && owner.equals("java/io/PrintStream")) {
            printed.set(sites - 1);
        }
        justPassedSite = false;
    }

    /** A value that is stored in a variable may have other uses than being printed. */
    @Override
    public void visitVarInsn(int opcode, int variable) {
        justPassedSite = false;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        justPassedSite = false;
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        locals = maxLocals;
    }
}
