package dev.salvo.internal.agent.isolation;

import dev.salvo.internal.agent.isolation.restore.LaunchProperties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Reports what one method refers to. It remembers the last two instructions, which is enough to read a literal key. */
final class Instructions extends MethodVisitor {
    private static final Object CURRENT_THREAD = new Object();
    private static final Object SIMPLE_VALUE = new Object();
    private static final Set<String> MAKES_TEXT = Set.of("println", "print", "valueOf", "append", "toString");

    private final BytecodeScan scan;
    private @Nullable Object last;
    private @Nullable Object beforeLast;

    Instructions(BytecodeScan scan) {
        super(Opcodes.ASM9);
        this.scan = scan;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        scan.refer(owner, name);
        if (owner.equals("java/lang/System") && name.equals("setProperty")) {
            setsProperty(last == null ? null : beforeLast);
        } else if (owner.equals("java/lang/System") && name.equals("clearProperty")) {
            setsProperty(last);
        } else if (CURRENT_THREAD.equals(last)
                && MAKES_TEXT.contains(name)
                && Runtime.version().feature() >= 19) {
            scan.require(ScanResult.fresh("it prints the id of a thread").with(ScanResult.Trait.NEEDS_REAL_LAUNCHER));
        }
        saw(name.equals("currentThread") ? CURRENT_THREAD : null);
    }

    private void setsProperty(@Nullable Object key) {
        if (!(key instanceof String name)) {
            scan.require(ScanResult.fresh("it may change any system property"));
        } else if (LaunchProperties.belongsToJdk(name)) {
            scan.require(ScanResult.fresh("it changes " + name + ", which the JDK may read only once"));
        }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        scan.refer(owner, name);
        saw(opcode == Opcodes.GETSTATIC ? SIMPLE_VALUE : null);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        for (Object argument : arguments) {
            if (argument instanceof String text) {
                scan.constant(text);
            } else if (argument instanceof Handle target) {
                saw(null);
                visitMethodInsn(Opcodes.INVOKESTATIC, target.getOwner(), target.getName(), target.getDesc(), false);
            }
        }
        saw(null);
    }

    @Override
    public void visitLdcInsn(Object value) {
        if (value instanceof String text) {
            scan.constant(text);
        }
        saw(value);
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        saw(opcode == Opcodes.ALOAD ? SIMPLE_VALUE : null);
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == Opcodes.MONITORENTER) {
            scan.lock();
        }
        saw(null);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        saw(null);
    }

    /** Where branches meet, the values on the stack may come from either. */
    @Override
    public void visitLabel(Label label) {
        saw(null);
        saw(null);
    }

    private void saw(@Nullable Object instruction) {
        beforeLast = last;
        last = instruction;
    }
}
