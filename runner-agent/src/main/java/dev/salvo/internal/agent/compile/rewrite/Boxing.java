package dev.salvo.internal.agent.compile.rewrite;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Primitive types and their wrappers. */
final class Boxing {
    private Boxing() {}

    static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    static Type wrapperOf(Type primitive) {
        return Type.getType(
                switch (primitive.getSort()) {
                    case Type.BOOLEAN -> Boolean.class;
                    case Type.CHAR -> Character.class;
                    case Type.BYTE -> Byte.class;
                    case Type.SHORT -> Short.class;
                    case Type.INT -> Integer.class;
                    case Type.FLOAT -> Float.class;
                    case Type.LONG -> Long.class;
                    case Type.DOUBLE -> Double.class;
                    default -> Void.class;
                });
    }

    static void box(MethodVisitor code, Type primitive) {
        Type wrapper = wrapperOf(primitive);
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                wrapper.getInternalName(),
                "valueOf",
                Type.getMethodDescriptor(wrapper, primitive),
                false);
    }

    static void unbox(MethodVisitor code, Type primitive) {
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL,
                wrapperOf(primitive).getInternalName(),
                primitive.getClassName() + "Value",
                Type.getMethodDescriptor(primitive),
                false);
    }
}
