package dev.salvo.internal.agent.kind.source;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkAccess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The frames that this JDK's source launcher has below a script's. The line numbers come from its class file. */
public final class LauncherFrames {
    private static final Assumption ROW = SourceKind.SEVERAL_FILES ? Assumption.LAUNCHER : Assumption.OLD_LAUNCHER;
    static final String LAUNCHER = ROW.className();

    private LauncherFrames() {}

    /** Whether the frame is the agent's counterpart of the launcher. */
    public static boolean standsFor(StackTraceElement frame) {
        return frame.getClassName().equals(MainMethod.class.getName());
    }

    /** What the launcher would show in place of that frame and all below it. */
    public static List<StackTraceElement> from(StackTraceElement frame) {
        List<StackTraceElement> invocations = Calls.of("execute", "invoke");
        List<StackTraceElement> frames = new ArrayList<>(
                switch (frame.getMethodName()) {
                    case "initialize" -> first(Calls.of("execute", "forName"));
                    case "construct" -> first(Calls.of("execute", "newInstance"));
                    case "trim" -> first(Calls.of("execute", "copyOfRange"));
                    case "invoke" -> first(invocations);
                    default -> invocations.subList(Math.max(0, invocations.size() - 1), invocations.size());
                });
        frames.addAll(first(Calls.of("run", "execute")));
        frames.addAll(first(Calls.of("main", "run")));
        return frames;
    }

    /** Whether the launcher checks that a trace is long enough to cut, as it does from Java 26 on. */
    static boolean sparesShortTraces() {
        return Calls.ALL.checksLength;
    }

    private static List<StackTraceElement> first(List<StackTraceElement> calls) {
        return calls.subList(0, Math.min(1, calls.size()));
    }

    /** Every call in the launcher, read when the first trace is wanted. */
    private static final class Calls extends ClassVisitor {
        private static final Calls ALL = new Calls();

        private final Map<String, List<StackTraceElement>> sites = new HashMap<>();

        private boolean checksLength;

        private Calls() {
            super(Opcodes.ASM9);
            JdkAccess.read(ROW).accept(this, 0);
        }

        static List<StackTraceElement> of(String caller, String callee) {
            return ALL.sites.getOrDefault(caller + " " + callee, List.of());
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String caller, String descriptor, String signature, String[] exceptions) {
            String file = LAUNCHER.substring(LAUNCHER.lastIndexOf('.') + 1) + ".java";
            return new MethodVisitor(Opcodes.ASM9) {
                private int line;
                private boolean comparedSinceLastCall;

                @Override
                public void visitJumpInsn(int opcode, Label target) {
                    comparedSinceLastCall |= opcode == Opcodes.IFLT;
                }

                @Override
                public void visitLineNumber(int number, Label start) {
                    line = number;
                }

                @Override
                public void visitMethodInsn(int opcode, String owner, String callee, String type, boolean isInterface) {
                    checksLength |= caller.equals("execute") && callee.equals("copyOfRange") && comparedSinceLastCall;
                    comparedSinceLastCall = false;
                    sites.computeIfAbsent(caller + " " + callee, unused -> new ArrayList<>())
                            .add(new StackTraceElement(null, "jdk.compiler", null, LAUNCHER, caller, file, line));
                }
            };
        }
    }
}
