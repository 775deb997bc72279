package dev.salvo.internal.agent.compile.rewrite;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Joins strings with a {@code StringBuilder}, where that gives the same result as the {@code invokedynamic} and needs
 * no linking.
 */
final class Concatenations extends MethodVisitor {
    private static final String BUILDER = "java/lang/StringBuilder";
    private static final Type STRING = Type.getType(String.class);

    private static final Set<Type> SMALL = Set.of(Type.INT_TYPE, Type.CHAR_TYPE);

    /** Where a value goes in the recipe of {@code StringConcatFactory}. */
    private static final String VALUE = "\1";

    private final MethodSummary survey;
    private int sites;

    Concatenations(MethodVisitor next, MethodSummary survey) {
        super(Opcodes.ASM9, next);
        this.survey = survey;
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        Type[] values = Type.getArgumentTypes(descriptor);
        boolean printed = survey.isPrinted(sites++);
        if (bootstrap.getOwner().equals("java/lang/invoke/StringConcatFactory")
                && arguments.length == 1
                && arguments[0] instanceof String recipe
                && isSameByBuilder(recipe, values)
                // A builder is slower over other numbers and over long strings, which matters unless printing follows.
                && (printed || SMALL.containsAll(List.of(values)))) {
            build(recipe.split(VALUE, -1), values);
        } else {
            super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        }
    }

    /**
     * An object's {@code toString} would see other frames below it. An empty result, or a lone value's, may be a
     * constant.
     */
    private static boolean isSameByBuilder(String recipe, Type[] values) {
        return !recipe.equals(VALUE)
                && Arrays.stream(values).allMatch(value -> Boxing.isPrimitive(value) || value.equals(STRING))
                && (recipe.length() > values.length || Arrays.stream(values).anyMatch(Boxing::isPrimitive));
    }

    /** The values are on the stack, and there is one more text than values. */
    private void build(String[] texts, Type[] values) {
        for (int i = values.length - 1; i >= 0; i--) {
            visitVarInsn(values[i].getOpcode(Opcodes.ISTORE), survey.firstFreeLocal() + 2 * i);
        }
        visitTypeInsn(Opcodes.NEW, BUILDER);
        visitInsn(Opcodes.DUP);
        visitMethodInsn(Opcodes.INVOKESPECIAL, BUILDER, "<init>", "()V", false);
        for (int i = 0; i < texts.length; i++) {
            if (!texts[i].isEmpty()) {
                visitLdcInsn(texts[i]);
                append(STRING);
            }
            if (i < values.length) {
                visitVarInsn(values[i].getOpcode(Opcodes.ILOAD), survey.firstFreeLocal() + 2 * i);
                append(
                        values[i].equals(Type.BYTE_TYPE) || values[i].equals(Type.SHORT_TYPE)
                                ? Type.INT_TYPE
                                : values[i]);
            }
        }
        visitMethodInsn(Opcodes.INVOKEVIRTUAL, BUILDER, "toString", Type.getMethodDescriptor(STRING), false);
    }

    private void append(Type type) {
        visitMethodInsn(
                Opcodes.INVOKEVIRTUAL,
                BUILDER,
                "append",
                Type.getMethodDescriptor(Type.getObjectType(BUILDER), type),
                false);
    }
}
