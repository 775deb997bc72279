package dev.salvo.internal.agent.jdk;

import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the file of a JDK class shows of it. Reading that neither loads the class, nor misses what reflection hides. */
final class ClassOutline extends ClassVisitor {
    private final ClassReader reader;
    private final List<Member> members = new ArrayList<>();

    private record Member(String name, String descriptor) {}

    ClassOutline(String className) {
        super(Opcodes.ASM9);
        reader = JdkAccess.read(className);
        reader.accept(this, ClassReader.SKIP_CODE);
    }

    /** Says how the class differs from what the row assumes, or returns null if it does not. */
    @Nullable
    String mismatch(Assumption row) {
        String wanted = row.requirement();
        if (wanted.startsWith("#")) {
            String found = "#" + checksum();
            return found.equals(wanted) ? null : "this JDK has changed " + row.className() + " (" + found + ")";
        }

        for (String name : wanted.isEmpty() ? new String[0] : row.member().split(",", -1)) {
            if (members.stream()
                    .noneMatch(member -> member.name.equals(name)
                            && (!wanted.contains(" ") || row.names(name, member.descriptor)))) {
                return "this JDK has no " + row.className() + "." + name;
            }
        }
        return null;
    }

    @Override
    public @Nullable FieldVisitor visitField(int access, String name, String type, String signature, Object value) {
        members.add(new Member(name, type));
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String type, String signature, String[] thrown) {
        members.add(new Member(name, type));
        return null;
    }

    /** Line numbers are left out, so that an edit to a comment does not count. */
    private String checksum() {
        ClassWriter code = new ClassWriter(0);
        reader.accept(code, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        CRC32 sum = new CRC32();
        sum.update(code.toByteArray());
        return Long.toHexString(sum.getValue());
    }
}
