package dev.salvo.internal.agent.jdk;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Passes each method of a class through a change. */
public final class EachMethod extends ClassVisitor {
    private final Change change;

    /** Puts a visitor in front of the one that takes a method's code, or in its place. */
    public interface Change {
        MethodVisitor apply(String name, String descriptor, MethodVisitor code);
    }

    public EachMethod(ClassVisitor next, Change change) {
        super(Opcodes.ASM9, next);
        this.change = change;
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        return change.apply(name, descriptor, super.visitMethod(access, name, descriptor, signature, exceptions));
    }
}
