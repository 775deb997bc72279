package dev.salvo.internal.compose;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the class of a {@link ClassProxy}. Its n-th method is {@code return targets[n].invokeExact(arguments)}. */
final class SubclassWriter {
    /** The field that holds the targets. */
    static final String TARGETS = "salvo$targets";

    private static final String TARGETS_TYPE = Type.getDescriptor(MethodHandle[].class);

    private SubclassWriter() {}

    static byte[] write(String name, Class<?> superclass, List<Method> methods) {
        String self = name.replace('.', '/');
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        out.visit(V17, ACC_PUBLIC | ACC_SUPER | ACC_SYNTHETIC, self, null, Type.getInternalName(superclass), null);
        out.visitField(ACC_PUBLIC | ACC_TRANSIENT | ACC_SYNTHETIC, TARGETS, TARGETS_TYPE, null, null);
        for (int index = 0; index < methods.size(); index++) {
            override(out, self, methods.get(index), index);
        }
        // An inherited finalizer would release what the service still uses.
        MethodVisitor finalizer = out.visitMethod(ACC_PUBLIC, "finalize", "()V", null, null);
        finalizer.visitInsn(RETURN);
        finalizer.visitMaxs(0, 0);
        return out.toByteArray();
    }

    private static void override(ClassWriter out, String self, Method method, int index) {
        String descriptor = Type.getMethodDescriptor(method);
        MethodVisitor code = out.visitMethod(ACC_PUBLIC, method.getName(), descriptor, null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, self, TARGETS, TARGETS_TYPE);
        code.visitLdcInsn(index);
        code.visitInsn(AALOAD);
        int slot = 1;
        for (Type parameter : Type.getArgumentTypes(method)) {
            code.visitVarInsn(parameter.getOpcode(ILOAD), slot);
            slot += parameter.getSize();
        }
        code.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(MethodHandle.class), "invokeExact", descriptor, false);
        code.visitInsn(Type.getReturnType(method).getOpcode(IRETURN));
        code.visitMaxs(0, 0);
    }
}
