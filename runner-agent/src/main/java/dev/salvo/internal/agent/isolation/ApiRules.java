package dev.salvo.internal.agent.isolation;

import dev.salvo.internal.protocol.IsolationLevel;
import java.util.HashMap;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What using a member of the JDK means for isolation. A rule is a prefix of {@code package/Class.member}, or of
 * {@code .member} in any class. The longest match wins, a rule for any class first. Whatever is not listed runs
 * exclusively and is audited afterwards, so only <i>plain</i> and <i>fresh</i> have to be right.
 */
final class ApiRules {
    private static final Map<String, Function<String, ScanResult>> RULES = new HashMap<>();

    static {
        plain("""
                java/lang/ java/util/ java/io/ java/nio/ java/time/ java/math/ java/text/
                java/lang/Thread.sleep java/lang/Thread.currentThread java/lang/Thread.getName
                java/lang/Thread.onSpinWait java/lang/Thread.yield java/lang/Thread.interrupt
                java/lang/Thread.isInterrupted java/lang/ProcessHandle.current java/lang/ProcessHandle.pid
                java/lang/Runtime.getRuntime java/lang/Runtime.exit java/lang/Runtime.halt java/lang/Runtime.version
                java/lang/Runtime.availableProcessors java/lang/Runtime.maxMemory
                java/util/concurrent/atomic/ java/util/concurrent/locks/ java/util/concurrent/TimeUnit
                java/util/concurrent/ThreadLocalRandom java/util/concurrent/CopyOnWrite
                java/security/MessageDigest. java/security/SecureRandom. java/net/URI. java/net/URLEncoder. java/net/URLDecoder.
                """);
        opening("""
                java/io/File java/io/RandomAccessFile java/io/PrintStream.<init> java/io/PrintWriter.<init>
                java/nio/file/ java/util/Formatter.<init> java/util/zip/ZipFile java/util/jar/JarFile
                """);
        exclusive("""
                java/lang/Thread. java/lang/Thread$ java/lang/ThreadGroup. java/lang/Runtime. java/lang/Process
                java/lang/System.set java/lang/System.clearProperty java/lang/System.getProperties
                java/lang/System.getLogger java/lang/System$ java/lang/Class.newInstance java/lang/Class.getClassLoader
                java/lang/Class.getResource java/lang/Class.forName java/lang/Class.getProtectionDomain java/lang/Class.getDeclaredConstructor
                java/lang/ClassLoader. java/lang/Module
                java/lang/IO.read java/lang/reflect/ java/lang/invoke/ java/lang/ref/Cleaner java/lang/classfile/
                java/util/concurrent/ java/util/logging/ java/util/prefs/ java/util/spi/ java/util/Timer
                java/util/ServiceLoader java/util/ResourceBundle java/util/stream/StreamSupport
                java/util/stream/Gatherers java/io/ObjectInput java/nio/channels/ java/nio/file/spi/ java/net/URI.toURL
                .setDefault .parallel .deleteOnExit .newWatchService
                """);
        retiring("""
                java/nio/file/FileSystems.newFileSystem java/nio/file/spi/FileSystemProvider.newFileSystem
                java/lang/ClassValue.<init> java/time/zone/ZoneRulesProvider.re java/security/Security.getProvider
                """);
        add(
                "java/lang/ProcessBuilder.inheritIO java/lang/ProcessBuilder$Redirect.INHERIT",
                used -> ScanResult.exclusive("it uses " + used).with(ScanResult.Trait.INHERITS_STREAMS));
        add(
                """
                java/lang/ProcessHandle.info .getInputArguments .getBootClassPath .getSystemProperties .getVMOption
                java/lang/Thread.getId java/lang/Thread.threadId .getAllStackTraces java/lang/management/ThreadMXBean
                """,
                used -> ScanResult.fresh(used + " needs a view of the JVM itself")
                        .with(ScanResult.Trait.NEEDS_REAL_LAUNCHER));
        fresh("raw descriptors", """
                java/io/FileDescriptor.in java/io/FileDescriptor.out java/io/FileDescriptor.err java/io/IO.
                java/lang/System.console .inheritedChannel
                """);
        fresh("native code or JDK internals", """
                java/lang/System.load java/lang/Runtime.load java/lang/foreign/ jdk/incubator/ jdk/internal/ sun/
                """);
        fresh("the system class loader", """
                .getSystemClassLoader .getSystemResource java/lang/ClassLoader.getParent
                """);
        fresh("a view of the JVM itself", """
                java/lang/management/ javax/management/ com/sun/management/ com/sun/tools/attach/ jdk/jfr/
                java/lang/instrument/ java/lang/StackWalker java/lang/ThreadGroup.getParent java/lang/ModuleLayer
                """);
        fresh("state that the JDK sets up once", """
                java/lang/System.setProperties java/lang/System.setSecurityManager java/io/ObjectInputFilter$Config.set
                java/security/Security.setProperty java/security/Provider.put java/security/Provider.remove
                java/security/Provider.clear java/security/Provider.setProperty
                java/util/concurrent/ForkJoinPool.setParallelism java/lang/String.intern
                """);
    }

    private ApiRules() {}

    static ScanResult of(String owner, String member) {
        Function<String, ScanResult> rule = longestMatch("." + member);
        if (rule == null) {
            rule = longestMatch(owner + "." + member);
        }
        String used = owner.substring(owner.lastIndexOf('/') + 1).replace('$', '.')
                + (member.equals("<init>") ? "" : "." + member);
        return rule == null ? ScanResult.exclusive("it uses " + used) : rule.apply(used);
    }

    private static @Nullable Function<String, ScanResult> longestMatch(String reference) {
        for (int length = reference.length(); length > 1; length--) {
            Function<String, ScanResult> rule = RULES.get(reference.substring(0, length));
            if (rule != null) {
                return rule;
            }
        }
        return null;
    }

    private static void plain(String prefixes) {
        add(prefixes, used -> ScanResult.PLAIN);
    }

    /** Plain, but it can open a descriptor, so the agent looks for leaks afterwards. */
    private static void opening(String prefixes) {
        add(prefixes, used -> new ScanResult(IsolationLevel.SHARED, ScanResult.PLAIN.why(), null));
    }

    private static void exclusive(String prefixes) {
        add(prefixes, used -> ScanResult.exclusive("it uses " + used));
    }

    /** It changes state that no audit could see, so the agent always retires. */
    private static void retiring(String prefixes) {
        add(prefixes, used -> new ScanResult(IsolationLevel.EXCLUSIVE, "it uses " + used, "it used " + used));
    }

    private static void fresh(String need, String prefixes) {
        add(prefixes, used -> ScanResult.fresh(used + " needs " + need));
    }

    private static void add(String prefixes, Function<String, ScanResult> rule) {
        for (StringTokenizer each = new StringTokenizer(prefixes); each.hasMoreTokens(); ) {
            RULES.put(each.nextToken(), rule);
        }
    }
}
