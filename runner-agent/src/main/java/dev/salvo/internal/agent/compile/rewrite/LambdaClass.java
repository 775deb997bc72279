package dev.salvo.internal.agent.compile.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The class that {@code LambdaMetafactory} would make for a site, from the same facts.
 *
 * @param erased the type of the interface's method
 * @param specific that type as the site uses it
 */
record LambdaClass(Type functional, String method, Type erased, Handle target, Type specific) {
    private static final Type OBJECT = Type.getType(Object.class);

    /** Null if the call takes more than casts and exact boxing, and is best left to the JDK. */
    byte @Nullable [] write(Type host) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_SUPER | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
                host.getInternalName() + "$$Lambda",
                null,
                OBJECT.getInternalName(),
                new String[] {functional.getInternalName()});
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, method, erased.getDescriptor(), null, null);
        if (!forward(code)) {
            return null;
        }
        code.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    private boolean forward(MethodVisitor code) {
        Type owner = Type.getObjectType(target.getOwner());
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        Type result = Type.getReturnType(target.getDesc());
        int call;
        switch (target.getTag()) {
            case Opcodes.H_INVOKESTATIC -> call = Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE -> {
                call = target.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
                parameters.add(0, owner);
            }
            case Opcodes.H_NEWINVOKESPECIAL -> {
                call = Opcodes.INVOKESPECIAL;
                result = owner;
                code.visitTypeInsn(Opcodes.NEW, target.getOwner());
                code.visitInsn(Opcodes.DUP);
            }
            default -> {
                return false;
            }
        }
        if (!loadArguments(code, parameters)) {
            return false;
        }
        code.visitMethodInsn(call, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        Type returned = erased.getReturnType();
        boolean converted = returned.equals(Type.VOID_TYPE) || convert(code, result, returned);
        code.visitInsn(returned.getOpcode(Opcodes.IRETURN));
        return converted;
    }

    private boolean loadArguments(MethodVisitor code, List<Type> parameters) {
        Type[] given = erased.getArgumentTypes();
        Type[] known = specific.getArgumentTypes();
        for (int i = 0, local = 1; i < given.length; local += given[i++].getSize()) {
            code.visitVarInsn(given[i].getOpcode(Opcodes.ILOAD), local);
            if (!convert(code, given[i], known[i]) || !convert(code, known[i], parameters.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean convert(MethodVisitor code, Type from, Type to) {
        if (from.equals(to)) {
            return true;
        }
        if (Boxing.isPrimitive(to)) {
            Boxing.unbox(code, to);
            return from.equals(Boxing.wrapperOf(to));
        }
        if (Boxing.isPrimitive(from)) {
            Boxing.box(code, from);
            return to.equals(OBJECT) || to.equals(Boxing.wrapperOf(from));
        }
        if (!to.equals(OBJECT)) {
            code.visitTypeInsn(Opcodes.CHECKCAST, to.getInternalName());
        }
        return true;
    }
}
