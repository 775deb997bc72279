package dev.salvo.internal.agent.isolation;

import dev.salvo.internal.protocol.DescriptorPaths;
import dev.salvo.internal.protocol.IsolationLevel;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** One pass over a script's classes, which gathers a {@link ScanResult} from all that they refer to. */
public final class BytecodeScan {
    private static final Set<String> PER_SCRIPT_PROPERTIES =
            Set.of("sun.java.command", "jdk.launcher.sourcefile", "java.class.path");
    private static final Set<String> PROPERTY_MUTATORS = Set.of(
            "put",
            "putAll",
            "putIfAbsent",
            "setProperty",
            "load",
            "loadFromXML",
            "remove",
            "clear",
            "replace",
            "merge",
            "compute");

    private final Set<String> ownClasses = new HashSet<>();
    private final Set<String> references = new HashSet<>();
    private ScanResult scanResult = ScanResult.PLAIN;
    private boolean locks;
    private boolean mutatesProperties;

    /** Scans class files, keyed by binary name. */
    public BytecodeScan(Map<String, byte[]> classes) {
        classes.keySet().forEach(name -> ownClasses.add(name.replace('.', '/')));
        for (byte[] bytes : classes.values()) {
            byte[] readable = bytes.clone();
            // ASM refuses class files newer than itself, though all that is read here has long been stable.
            readable[7] = (byte) Math.min(readable[7], Opcodes.V17);
            new ClassReader(readable).accept(new Members(), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        }
        if (mutatesProperties && uses("java/lang/System.getProperties")) {
            require(ScanResult.fresh("it may change any system property"));
        }
        if ((uses("java/util/concurrent/ForkJoinPool.<init>")
                        || uses("java/util/concurrent/Executors.newWorkStealingPool"))
                && references.stream().anyMatch(BytecodeScan::startsVirtualThreads)) {
            require(ScanResult.fresh("its fork-join pools are numbered along with that of the virtual threads"));
        }
        if (locks
                && (uses("java/lang/System.exit")
                        || uses("java/lang/Runtime.exit")
                        || uses("java/lang/Runtime.halt"))) {
            require(new ScanResult(
                    IsolationLevel.EXCLUSIVE, "it takes locks", "it may have exited while holding a lock"));
        }
    }

    private static boolean startsVirtualThreads(String reference) {
        return (reference.startsWith("java/") && reference.contains("Virtual"))
                || (reference.startsWith("java/net/http/") && Runtime.version().feature() >= 26);
    }

    public ScanResult scanResult() {
        return scanResult;
    }

    /** Whether the classes refer to a member, written as {@code package/Class.member}. */
    public boolean uses(String reference) {
        return references.contains(reference);
    }

    void refer(String owner, String member) {
        if (!references.add(owner + "." + member) || owner.startsWith("[")) {
            return;
        }
        // A script's own class can inherit from the JDK, but then its constructor refers to the JDK's.
        ScanResult rule = ApiRules.of(owner, member);
        if (!ownClasses.contains(owner) || rule.level() == IsolationLevel.FRESH) {
            require(rule);
        }
        mutatesProperties |= owner.equals("java/util/Properties") && PROPERTY_MUTATORS.contains(member);
    }

    void constant(String text) {
        if (DescriptorPaths.occurIn(List.of(text))
                || text.equals("/dev")
                || text.startsWith("/dev/\u0001")
                || text.equals("/dev/")) {
            ScanResult own = ScanResult.fresh("it names a file of its own process");
            require(text.contains("/proc/self") ? own.with(ScanResult.Trait.NEEDS_REAL_LAUNCHER) : own);
        } else if (PER_SCRIPT_PROPERTIES.contains(text)) {
            require(ScanResult.exclusive("it reads " + text));
        }
    }

    void lock() {
        locks = true;
        require(ScanResult.exclusive("it takes locks"));
    }

    void require(ScanResult needed) {
        scanResult = scanResult.and(needed);
    }

    private final class Members extends ClassVisitor {
        Members() {
            super(Opcodes.ASM9);
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            if ((access & Opcodes.ACC_NATIVE) != 0) {
                require(ScanResult.fresh("it has a native method"));
            } else if (name.equals("finalize") && descriptor.equals("()V")) {
                require(new ScanResult(
                        IsolationLevel.EXCLUSIVE,
                        "it has a finalizer",
                        "its finalizer could run during another script"));
            }
            return new Instructions(BytecodeScan.this);
        }
    }
}
