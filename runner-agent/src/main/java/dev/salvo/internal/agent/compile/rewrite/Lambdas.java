package dev.salvo.internal.agent.compile.rewrite;

import dev.salvo.internal.agent.load.PlainLoader;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes the class of each lambda that captures nothing, which the JDK would otherwise generate on every run. */
final class Lambdas extends MethodVisitor {
    private final Type host;
    private final List<byte[]> classes;

    /** Each new class is added to the list, where its index is the number of its site. */
    Lambdas(MethodVisitor next, Type host, List<byte[]> classes) {
        super(Opcodes.ASM9, next);
        this.host = host;
        this.classes = classes;
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        Type functional = Type.getReturnType(descriptor);
        boolean constant = bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && bootstrap.getName().equals("metafactory")
                && descriptor.startsWith("()");
        byte[] made = constant
                ? new LambdaClass(functional, name, (Type) arguments[0], (Handle) arguments[1], (Type) arguments[2])
                        .write(host)
                : null;
        if (made == null) {
            super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
            return;
        }
        visitLdcInsn(host);
        visitLdcInsn(classes.size());
        visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(PlainLoader.class),
                "lambda",
                "(Ljava/lang/Class;I)Ljava/lang/Object;",
                false);
        visitTypeInsn(Opcodes.CHECKCAST, functional.getInternalName());
        classes.add(made);
    }
}
