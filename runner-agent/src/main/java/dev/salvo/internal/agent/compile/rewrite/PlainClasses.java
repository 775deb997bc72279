package dev.salvo.internal.agent.compile.rewrite;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.jdk.EachMethod;
import dev.salvo.internal.agent.load.PlainLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A plain script's classes, as they are to be cached. Linking its lambdas and concatenations takes a third of a
 * short script's time, so what can be linked ahead is.
 *
 * @param classes by binary name
 * @param lambdas for {@link PlainLoader}
 */
public record PlainClasses(Map<String, byte[]> classes, List<byte[]> lambdas) {
    /** HotSpot never compiles a longer method. */
    private static final int HUGE_METHOD = 8000;

    /** The JDK's classes whose protected methods no script refers to. A lambda's class could not call one. */
    private static final Pattern SAFE_TO_EXTEND = Pattern.compile("java/lang/(Object|Record|Enum)|java/.*Exception");

    /** With checkpoints, and linked ahead. Only a {@link PlainLoader} can run the result. */
    public static PlainClasses linkedAhead(Map<String, byte[]> compiled) {
        try {
            PlainClasses linked = new PlainClasses(new LinkedHashMap<>(), new ArrayList<>());
            boolean makesLambdas = compiled.values().stream()
                    .map(ClassReader::new)
                    .allMatch(type -> allowsLambdas(type, compiled.keySet()));
            compiled.forEach((name, classFile) -> linked.classes.put(name, linked.link(classFile, makesLambdas)));
            return linked;
        } catch (IllegalArgumentException | IndexOutOfBoundsException tooNewOrTooLarge) {
            return withCheckpoints(compiled);
        }
    }

    public static PlainClasses withCheckpoints(Map<String, byte[]> compiled) {
        Map<String, byte[]> classes = new LinkedHashMap<>(compiled);
        classes.replaceAll((name, classFile) -> withCheckpoints(classFile));
        return new PlainClasses(classes, List.of());
    }

    public static byte[] withCheckpoints(byte[] classFile) {
        try {
            return rewrite(new ClassReader(classFile), (name, descriptor, code) -> new Checkpoints(code));
        } catch (IllegalArgumentException | IndexOutOfBoundsException tooNewOrTooLarge) {
            // If it is stopped, such a script runs on with its output dropped, until its agent is ended.
            return classFile;
        }
    }

    /** Making a lambda may initialize its interface, and the initializer could see the caller in its stack trace. */
    private static boolean allowsLambdas(ClassReader type, Set<String> ownClasses) {
        if ((type.getAccess() & Opcodes.ACC_INTERFACE) != 0) {
            return !survey(type).containsKey("<clinit>()V");
        }
        String parent = type.getSuperName();
        return ownClasses.contains(parent.replace('/', '.'))
                || SAFE_TO_EXTEND.matcher(parent).matches();
    }

    private static Map<String, MethodSummary> survey(ClassReader type) {
        Map<String, MethodSummary> surveys = new HashMap<>();
        rewrite(
                type,
                (name, descriptor, code) -> surveys.computeIfAbsent(name + descriptor, unused -> new MethodSummary()));
        return surveys;
    }

    private byte[] link(byte[] classFile, boolean makesLambdas) {
        ClassReader reader = new ClassReader(classFile);
        Map<String, MethodSummary> surveys = survey(reader);
        Type host = Type.getObjectType(reader.getClassName());
        return rewrite(reader, (name, descriptor, code) -> {
            MethodVisitor guarded = new Checkpoints(notHuge(code));
            return new Concatenations(
                    makesLambdas ? new Lambdas(guarded, host, lambdas) : guarded,
                    requireNonNull(surveys.get(name + descriptor)));
        });
    }

    private static MethodVisitor notHuge(MethodVisitor code) {
        return new MethodVisitor(Opcodes.ASM9, code) {
            @Override
            public void visitMaxs(int maxStack, int maxLocals) {
                Label end = new Label();
                visitLabel(end);
                if (end.getOffset() > HUGE_METHOD) {
                    throw new IllegalArgumentException("the method may have grown too long to be compiled");
                }
                super.visitMaxs(maxStack, maxLocals);
            }
        };
    }

    private static byte[] rewrite(ClassReader reader, EachMethod.Change change) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(new EachMethod(writer, change), 0);
        return writer.toByteArray();
    }
}
