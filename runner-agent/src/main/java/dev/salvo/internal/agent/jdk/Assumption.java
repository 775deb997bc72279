package dev.salvo.internal.agent.jdk;

import static dev.salvo.internal.agent.jdk.Feature.AGENT;
import static dev.salvo.internal.agent.jdk.Feature.AUDIT;
import static dev.salvo.internal.agent.jdk.Feature.DESKTOP;
import static dev.salvo.internal.agent.jdk.Feature.HOTSPOT_JMX;
import static dev.salvo.internal.agent.jdk.Feature.HTTP_CLIENT;
import static dev.salvo.internal.agent.jdk.Feature.JDBC;
import static dev.salvo.internal.agent.jdk.Feature.JMX;
import static dev.salvo.internal.agent.jdk.Feature.JNDI;
import static dev.salvo.internal.agent.jdk.Feature.JSHELL;
import static dev.salvo.internal.agent.jdk.Feature.LOGGING;
import static dev.salvo.internal.agent.jdk.Feature.MOVING;
import static dev.salvo.internal.agent.jdk.Feature.PRECOMPILED;
import static dev.salvo.internal.agent.jdk.Feature.SOURCE;
import static dev.salvo.internal.agent.jdk.Feature.UNSUPPORTED;
import static dev.salvo.internal.agent.jdk.Feature.VERIFIER;

/**
 * All that the agent assumes about the JDK's insides. The means of reaching them take a row of this table rather than a
 * name, and {@link JdkCheck} tests each row before its {@link Feature} is used.
 *
 * <p>A row has its feature, a class, what the class must have, and the first and last release that it holds for, unless
 * that is all of them. What the class must have is one of:
 *
 * <ul>
 *   <li>nothing, if only its name matters;
 *   <li>the names of fields or methods, joined by commas;
 *   <li>the name of a method, a space, and a part of its descriptor;
 *   <li>a hash sign, and then the checksum of its code.
 * </ul>
 *
 * <p>The names of the JDK's idle threads need no rows. A thread that is not recognized retires the agent.
 */
public enum Assumption {
    // Memory, and the patches that trap exits and edit stack traces.
    UNSAFE_FIELDS(AGENT, "jdk.internal.misc.Unsafe", "objectFieldOffset,staticFieldBase,staticFieldOffset"),
    UNSAFE_CLASSES(AGENT, "jdk.internal.misc.Unsafe", "defineClass,shouldBeInitialized,allocateInstance"),
    EXIT(AGENT, "java.lang.Runtime", "exit (I)V"),
    HALT(AGENT, "java.lang.Runtime", "halt (I)V"),
    NEW_TRACE(AGENT, "java.lang.StackTraceElement", "of I)[Ljava/lang/StackTraceElement;"),

    // The shutdown sequence.
    SYSTEM_HOOKS(AGENT, "java.lang.Shutdown", "hooks"),
    RUNNING_HOOK(AGENT, "java.lang.Shutdown", "currentRunningHook"),
    REAL_EXIT(AGENT, "java.lang.Shutdown", "exit (I)V"),
    REAL_HALT(AGENT, "java.lang.Shutdown", "halt (I)V"),
    HOOKS(AGENT, "java.lang.ApplicationShutdownHooks", "hooks"),
    RUN_HOOKS(AGENT, "java.lang.ApplicationShutdownHooks", "runHooks ()V"),
    DELETIONS(AGENT, "java.io.DeleteOnExitHook", "files"),
    RUN_DELETIONS(AGENT, "java.io.DeleteOnExitHook", "runHooks ()V"),

    // Class loaders.
    OLD_SYSTEM_LOADER(AGENT, "java.lang.ClassLoader", "scl", 17, 25),
    SYSTEM_LOADER(AGENT, "java.lang.ClassLoader$Holder", "scl", 26),
    CONTEXT_LOADER(AGENT, "java.lang.Thread", "contextClassLoader"),
    TRUSTED_LOOKUP(AGENT, "java.lang.invoke.MethodHandles$Lookup", "IMPL_LOOKUP"),
    OLD_BOOT_LIBRARIES(VERIFIER, "jdk.internal.loader.BootLoader", "NATIVE_LIBS", 17, 25),
    BOOT_LIBRARIES(VERIFIER, "jdk.internal.loader.BootLoader$Holder", "NATIVE_LIBS", 26),
    FIND_SYMBOL(VERIFIER, "jdk.internal.loader.NativeLibraries", "find (Ljava/lang/String;)J"),

    // The working directory and the variables.
    LOAD_MODULE(MOVING, "jdk.internal.module.Modules", "loadModule", 17, 17),
    NATIVE_ACCESS(MOVING, "java.lang.Module", "enableNativeAccess,ALL_UNNAMED_MODULE"),
    CURRENT_DIRECTORY(MOVING, "sun.nio.fs.UnixNativeDispatcher", "getcwd ()[B"),
    NIO_DIRECTORY(MOVING, "sun.nio.fs.UnixFileSystem", "defaultDirectory"),
    NIO_IS_ELSEWHERE(MOVING, "sun.nio.fs.UnixFileSystem", "needToResolveAgainstDefaultDirectory ()Z"),
    OLD_IO_FILE_SYSTEM(MOVING, "java.io.File", "fs", 17, 19),
    IO_FILE_SYSTEM(MOVING, "java.io.File", "FS", 20),
    IO_DIRECTORY(MOVING, "java.io.UnixFileSystem", "userDir"),
    FIRST_DIRECTORY(MOVING, "jdk.internal.util.StaticProperty", "USER_DIR"),
    PERMISSIONS_DIRECTORY(MOVING, "java.io.FilePermission", "here"),
    VARIABLES(MOVING, "java.lang.ProcessEnvironment", "theEnvironment"),
    VARIABLE_NAME(MOVING, "java.lang.ProcessEnvironment$Variable", "valueOf ([B)"),
    VARIABLE_VALUE(MOVING, "java.lang.ProcessEnvironment$Value", "valueOf ([B)"),
    READ_PATH(MOVING, "java.lang.ProcessImpl", "init ()V"),

    // The source launcher. A release after 27 must have the code of 27, whose rules the agent follows.
    JAVAC(SOURCE, "com.sun.tools.javac.api.JavacTool", "create,getTask"),
    JAVAC_POOL(SOURCE, "com.sun.tools.javac.api.JavacTaskPool", "getTask"),
    OLD_LAUNCHER(SOURCE, "com.sun.tools.javac.launcher.Main", "main,run,execute", 17, 21),
    LAUNCHER(SOURCE, "com.sun.tools.javac.launcher.SourceLauncher", "main,run,execute", 22),
    LAUNCHER_CODE(SOURCE, "com.sun.tools.javac.launcher.SourceLauncher", "#464cf606", 28),
    COMPILING_CODE(SOURCE, "com.sun.tools.javac.launcher.MemoryContext", "#bab76c22", 28),
    LOADER_CODE(SOURCE, "com.sun.tools.javac.launcher.MemoryClassLoader", "#d0755ffd", 28),
    LAYOUT_CODE(SOURCE, "com.sun.tools.javac.launcher.ProgramDescriptor", "#116f07c5", 28),
    READING_CODE(SOURCE, "com.sun.tools.javac.launcher.ProgramFileObject", "#8a9a50cb", 28),
    OPTIONS_CODE(SOURCE, "com.sun.tools.javac.launcher.RelevantJavacOptions", "#8e07c205", 28),
    NEW_LOOKUP(PRECOMPILED, "java.lang.invoke.MethodHandles$Lookup", "<init> (Ljava/lang/Class;Ljava/lang/Class;I)"),
    UNCHECKED_CONSTRUCTOR(PRECOMPILED, "sun.reflect.ReflectionFactory", "newConstructorForSerialization"),
    SET_CLASS_PATH(
            PRECOMPILED,
            "jdk.internal.loader.BuiltinClassLoader",
            "setClassPath (Ljdk/internal/loader/URLClassPath;)V"),
    NEW_CLASS_PATH(PRECOMPILED, "jdk.internal.loader.URLClassPath", "<init> (Ljava/lang/String;Z)"),
    OLD_FAULT(PRECOMPILED, "com.sun.tools.javac.launcher.Main$Fault", "", 17, 21),
    OLD_COMPILE(PRECOMPILED, "com.sun.tools.javac.launcher.Main", "compile", 17, 21),
    OLD_CLASSES(PRECOMPILED, "com.sun.tools.javac.launcher.Main$Context", "inMemoryClasses", 17, 21),
    FAULT(PRECOMPILED, "com.sun.tools.javac.launcher.Fault", "", 22),
    DESCRIBE(PRECOMPILED, "com.sun.tools.javac.launcher.ProgramDescriptor", "of", 22),
    SOURCE_ROOT(PRECOMPILED, "com.sun.tools.javac.launcher.ProgramDescriptor", "computeSourceRootPath", 22),
    SOURCE_FILE(PRECOMPILED, "com.sun.tools.javac.launcher.ProgramFileObject", "getFile", 22),
    COMPILE(PRECOMPILED, "com.sun.tools.javac.launcher.MemoryContext", "compileProgram", 22),
    CLASSES(PRECOMPILED, "com.sun.tools.javac.launcher.MemoryContext", "inMemoryClasses", 22),

    // JShell's compilers.
    INDEXER(JSHELL, "jdk.jshell.SourceCodeAnalysisImpl", "INDEXER"),
    SHELL_TASKS(JSHELL, "jdk.jshell.JShell", "taskFactory"),
    SHELL_CLASS_PATH(JSHELL, "jdk.jshell.TaskFactory", "classpath"),
    SHELL_FILES(JSHELL, "jdk.jshell.TaskFactory", "fileManager"),
    SHELL_CONTEXTS(JSHELL, "jdk.jshell.TaskFactory", "javacTaskPool"),
    SHELL_CLASSES(JSHELL, "jdk.jshell.MemoryFileManager", "classObjects"),

    // Processes and descriptors.
    NEW_PROCESS(AUDIT, "java.lang.ProcessImpl", "<init> ([B[BI[BI[B[I"),
    AWAITED_PROCESSES(AUDIT, "java.lang.ProcessHandleImpl", "completions"),
    PIPE_REDIRECT(AUDIT, "java.lang.ProcessBuilder$RedirectPipeImpl", "fd"),
    DESCRIPTOR_NUMBER(AUDIT, "java.io.FileDescriptor", "fd"),
    CHANNEL_DESCRIPTOR(AUDIT, "sun.nio.ch.SelChImpl", "getFD"),
    FILE_LOCKS(AUDIT, "sun.nio.ch.FileLockTable", "lockMap"),

    // The counters in the names of threads.
    OLD_THREAD_NUMBER(AUDIT, "java.lang.Thread", "threadInitNumber", 17, 18),
    THREAD_NUMBER(AUDIT, "java.lang.Thread$ThreadNumbering", "next", 19),
    FORK_JOIN_NUMBER(AUDIT, "java.util.concurrent.ForkJoinPool", "poolIds"),
    POOL_NUMBER(AUDIT, "java.util.concurrent.Executors$DefaultThreadFactory", "poolNumber"),
    TIMER_NUMBER(AUDIT, "java.util.Timer", "nextSerialNumber"),

    // The JDK's own threads.
    THREAD_LOCALS(AUDIT, "java.lang.Thread", "threadLocals"),
    INHERITED_LOCALS(AUDIT, "java.lang.Thread", "inheritableThreadLocals"),
    INNOCUOUS_THREAD(AUDIT, "jdk.internal.misc.InnocuousThread", ""),
    BUFFER_CLEANER(AUDIT, "java.nio.BufferCleaner", "cleaningThread", 26),
    DELAYER(AUDIT, "java.util.concurrent.CompletableFuture$Delayer", "delayer", 17, 24),
    SCHEDULER(AUDIT, "java.util.concurrent.ForkJoinPool", "delayScheduler", 25),
    SCHEDULER_PENDING(AUDIT, "java.util.concurrent.DelayScheduler", "pending", 25),
    SCHEDULER_IS_IDLE(AUDIT, "java.util.concurrent.DelayScheduler", "canShutDown", 25),
    CARRIER_THREAD(AUDIT, "jdk.internal.misc.CarrierThread", "", 21),
    CARRIER_POOL(AUDIT, "java.lang.VirtualThread", "DEFAULT_SCHEDULER", 21),
    VIRTUAL_THREADS(AUDIT, "jdk.internal.vm.ThreadContainers$RootContainer$TrackingRootContainer", "VTHREADS", 21),
    CONTAINERS(AUDIT, "jdk.internal.vm.ThreadContainers", "CONTAINER_REGISTRY", 21),
    CONTAINER_THREADS(AUDIT, "jdk.internal.vm.ThreadContainer", "threads", 21),

    // What the JDK does on first use.
    INPUT_READER(AUDIT, "java.lang.IO", "br", 25),
    OLD_NATIVE_LIBRARIES(AUDIT, "jdk.internal.loader.NativeLibraries", "loadedLibraryNames", 17, 25),
    NATIVE_LIBRARIES(AUDIT, "jdk.internal.loader.NativeLibraries$Holder", "loadedLibraryNames", 26),
    SIGNAL_HANDLERS(AUDIT, "jdk.internal.misc.Signal", "handlers"),
    CLASS_PATH_MODULE(AUDIT, "java.lang.Module", "ALL_UNNAMED_MODULE"),
    NATIVE_ACCESS_WARNED(AUDIT, "java.lang.Module", "enableNativeAccess", 22),
    FINAL_FIELD_WARNED(AUDIT, "java.lang.Module", "enableFinalMutation", 26),
    FIRST_ERROR_STREAM(AUDIT, "java.lang.System", "initialErr", 25),
    UNSAFE_WARNED(UNSUPPORTED, "sun.misc.Unsafe", "memoryAccessWarned", 23),

    // Security.
    PROVIDERS(AUDIT, "sun.security.jca.Providers", "providerList"),
    SECURITY_PROPERTIES(AUDIT, "java.security.Security", "props"),
    POLICY(AUDIT, "java.security.Policy", "policyInfo", 17, 23),
    POLICY_INFO(AUDIT, "java.security.Policy$PolicyInfo", "<init> (Ljava/security/Policy;Z)", 17, 23),
    LOGIN(AUDIT, "javax.security.auth.login.Configuration", ""),
    SERIAL_FILTER(AUDIT, "java.io.ObjectInputFilter$Config", "serialFilter"),

    // URLs and sockets.
    URL_FACTORY(AUDIT, "java.net.URL", "factory"),
    CONTENT_FACTORY(AUDIT, "java.net.URLConnection", "factory"),
    SOCKET_FACTORY(AUDIT, "java.net.Socket", "factory"),
    SERVER_SOCKET_FACTORY(AUDIT, "java.net.ServerSocket", "factory"),
    DATAGRAM_FACTORY(AUDIT, "java.net.DatagramSocket", "factory"),
    AUTHENTICATOR(AUDIT, "java.net.Authenticator", "theAuthenticator"),
    COOKIE_HANDLER(AUDIT, "java.net.CookieHandler", "cookieHandler"),
    RESPONSE_CACHE(AUDIT, "java.net.ResponseCache", "theResponseCache"),
    PROXY_SELECTOR(AUDIT, "java.net.ProxySelector", "theProxySelector"),
    DEFAULT_PROXY_SELECTOR(AUDIT, "sun.net.spi.DefaultProxySelector", "<init> ()"),
    FOLLOW_REDIRECTS(AUDIT, "java.net.HttpURLConnection", "followRedirects"),
    FILE_NAME_MAP(AUDIT, "java.net.URLConnection", "fileNameMap"),
    USE_CACHES(AUDIT, "java.net.URLConnection", "defaultUseCaches"),
    USER_INTERACTION(AUDIT, "java.net.URLConnection", "defaultAllowUserInteraction"),
    CACHING_BY_PROTOCOL(AUDIT, "java.net.URLConnection", "defaultCaching"),
    ADDRESSES(AUDIT, "java.net.InetAddress", "cache"),
    ADDRESS_EXPIRY(AUDIT, "java.net.InetAddress", "expirySet"),
    PROXIED_HOSTS(AUDIT, "sun.net.www.URLConnection", "proxiedHosts"),
    OPEN_JARS(AUDIT, "sun.net.www.protocol.jar.JarFileFactory", "fileCache"),

    // HTTP and TLS.
    OLD_CREDENTIALS(AUDIT, "sun.net.www.protocol.http.AuthCacheValue", "cache", 17, 20),
    EMPTY_CREDENTIALS(AUDIT, "sun.net.www.protocol.http.AuthCacheImpl", "<init> ()", 17, 20),
    CREDENTIALS(AUDIT, "sun.net.www.protocol.http.AuthCacheImpl", "caches", 21),
    NEGOTIATE(AUDIT, "sun.net.www.protocol.http.NegotiateAuthentication", ""),
    KEEP_ALIVE(AUDIT, "sun.net.www.http.HttpClient", "kac"),
    KEEP_ALIVE_LOCK(AUDIT, "sun.net.www.http.KeepAliveCache", "cacheLock"),
    IDLE_CONNECTION(AUDIT, "sun.net.www.http.KeepAliveEntry", "hc"),
    CLOSE_CONNECTION(AUDIT, "sun.net.www.http.HttpClient", "closeServer"),
    TLS_CONTEXT(AUDIT, "javax.net.ssl.SSLContext", "defaultContext"),
    INNER_TLS_CONTEXT(AUDIT, "sun.security.ssl.SSLContextImpl$DefaultSSLContextHolder", ""),
    TLS_SOCKET_FACTORY(AUDIT, "javax.net.ssl.HttpsURLConnection", "defaultSSLSocketFactory"),
    HOST_VERIFIER(AUDIT, "javax.net.ssl.HttpsURLConnection", "defaultHostnameVerifier"),
    DEFAULT_HOST_VERIFIER(AUDIT, "javax.net.ssl.HttpsURLConnection$DefaultHostnameVerifier", "<init> ()"),
    CLIENT_NUMBER(HTTP_CLIENT, "jdk.internal.net.http.HttpClientImpl", "CLIENT_IDS"),
    CLIENT_OPERATIONS(HTTP_CLIENT, "jdk.internal.net.http.HttpClientImpl", "pendingOperationCount"),
    CLIENT_REQUESTS(HTTP_CLIENT, "jdk.internal.net.http.HttpClientImpl", "pendingHttpRequestCount"),
    SELECTOR_OWNER(HTTP_CLIENT, "jdk.internal.net.http.HttpClientImpl$SelectorManager", "owner"),
    CONTINUATION(HTTP_CLIENT, "java.lang.VirtualThread", "cont", 26),
    CONTINUATION_TARGET(HTTP_CLIENT, "jdk.internal.vm.Continuation", "target", 26),
    VIRTUAL_TASK(HTTP_CLIENT, "java.lang.VirtualThread$VThreadContinuation$1", "val$task", 26),

    // The JDK's own loggers.
    FIND_LOGGER(AUDIT, "jdk.internal.logger.BootstrapLogger", "getLogger LazyLoggerAccessor;"),
    USE_SURROGATES(AUDIT, "jdk.internal.logger.BootstrapLogger", "useSurrogateLoggers ()Z"),
    USE_LAZY_LOGGERS(AUDIT, "jdk.internal.logger.BootstrapLogger", "useLazyLoggers ()Z"),
    LOGGING_CONFIGURED(AUDIT, "jdk.internal.logger.BootstrapLogger", "logManagerConfigured"),
    SURROGATES(AUDIT, "jdk.internal.logger.BootstrapLogger$RedirectedLoggers", "INSTANCE"),
    SURROGATE_MAP(AUDIT, "jdk.internal.logger.BootstrapLogger$RedirectedLoggers", "redirectedLoggers"),
    SURROGATES_CLEARED(AUDIT, "jdk.internal.logger.BootstrapLogger$RedirectedLoggers", "cleared"),
    SURROGATE_FORMAT(AUDIT, "jdk.internal.logger.SurrogateLogger", "simpleFormatString"),
    RESOLVED_LOGGER(AUDIT, "jdk.internal.logger.LazyLoggers$LazyLoggerAccessor", "w"),
    RESOLVED_BRIDGE(AUDIT, "jdk.internal.logger.LazyLoggers$LazyLoggerAccessor", "p"),
    SYSTEM_LOGGERS(AUDIT, "jdk.internal.logger.DefaultLoggerFinder$SharedLoggers", "system"),
    APPLICATION_LOGGERS(AUDIT, "jdk.internal.logger.DefaultLoggerFinder$SharedLoggers", "application"),
    SHARED_LOGGERS(AUDIT, "jdk.internal.logger.DefaultLoggerFinder$SharedLoggers", "loggers"),
    LOGGER_FINDER(AUDIT, "jdk.internal.logger.LoggerFinderLoader", "service"),
    SECURITY_LOGGER(AUDIT, "jdk.internal.event.EventHelper", "securityLogger"),
    LOGS_SECURITY(AUDIT, "jdk.internal.event.EventHelper", "loggingSecurity"),

    // java.util.logging.
    LOG_MANAGER(LOGGING, "java.util.logging.LogManager", "manager"),
    GLOBAL_LOGGER(LOGGING, "java.util.logging.Logger", "global"),
    NEW_LOGGER(LOGGING, "java.util.logging.Logger", "<init> (Ljava/lang/String;)"),
    STANDARD_LEVELS(LOGGING, "java.util.logging.Level", "standardLevels"),
    LEVELS_BY_NAME(LOGGING, "java.util.logging.Level$KnownLevel", "nameToLevels"),
    LEVELS_BY_NUMBER(LOGGING, "java.util.logging.Level$KnownLevel", "intToLevels"),
    LOG_FILE_LOCKS(LOGGING, "java.util.logging.FileHandler", "locks"),
    RECORD_NUMBER(LOGGING, "java.util.logging.LogRecord", "globalSequenceNumber"),

    // JDBC.
    DRIVERS(JDBC, "java.sql.DriverManager", "registeredDrivers"),
    DRIVERS_LOADED(JDBC, "java.sql.DriverManager", "driversInitialized"),
    LOGIN_TIMEOUT(JDBC, "java.sql.DriverManager", "loginTimeout"),
    DRIVER_LOG_WRITER(JDBC, "java.sql.DriverManager", "logWriter"),
    DRIVER_LOG_STREAM(JDBC, "java.sql.DriverManager", "logStream"),

    // Beans, AWT and Image I/O.
    BEAN_CONTEXTS(DESKTOP, "java.beans.ThreadGroupContext", "contexts"),
    BEAN_CLASSES(DESKTOP, "com.sun.beans.introspect.ClassInfo", "CACHE"),
    BEAN_TYPES(DESKTOP, "com.sun.beans.TypeResolver", "CACHE"),
    BEAN_METHODS(DESKTOP, "com.sun.beans.finder.MethodFinder", "CACHE"),
    BEAN_CONSTRUCTORS(DESKTOP, "com.sun.beans.finder.ConstructorFinder", "CACHE"),
    CLEAR_BEAN_CACHE(DESKTOP, "com.sun.beans.util.Cache", "clear"),
    BEAN_DELEGATES(DESKTOP, "java.beans.MetaData", ""),
    TOOLKIT(DESKTOP, "java.awt.Toolkit", "toolkit"),
    HEADLESS(DESKTOP, "java.awt.GraphicsEnvironment", "headless"),
    DEFAULT_HEADLESS(DESKTOP, "java.awt.GraphicsEnvironment", "defaultHeadless"),
    APP_CONTEXT(DESKTOP, "sun.awt.AppContext", "mainAppContext", 17, 26),
    APP_VALUES(DESKTOP, "sun.awt.AppContext", "table", 17, 26),
    APP_RECENT(DESKTOP, "sun.awt.AppContext", "mostRecentKeyValue", 17, 26),
    APP_SHADOW(DESKTOP, "sun.awt.AppContext", "shadowMostRecentKeyValue", 17, 26),
    APP_LOADER(DESKTOP, "sun.awt.AppContext", "contextClassLoader", 17, 26),
    IMAGE_SETTINGS_CLASS(DESKTOP, "javax.imageio.ImageIO$CacheInfo", "<init> ()"),
    IMAGE_SETTINGS(DESKTOP, "javax.imageio.ImageIO", "info", 27),
    IMAGE_REGISTRY(DESKTOP, "javax.imageio.spi.IIORegistry", "registry", 26),
    IMAGE_PLUG_INS(DESKTOP, "javax.imageio.spi.ServiceRegistry", "categoryMap"),
    STREAM_CLOSER(DESKTOP, "com.sun.imageio.stream.StreamCloser", "streamCloser"),
    STREAMS_TO_CLOSE(DESKTOP, "com.sun.imageio.stream.StreamCloser", "toCloseQueue"),

    // JMX and JNDI.
    PLATFORM_SERVER(JMX, "java.lang.management.ManagementFactory", "platformMBeanServer"),
    SERVERS(JMX, "javax.management.MBeanServerFactory", "mBeanServerList"),
    SERVER_BUILDER(JMX, "javax.management.MBeanServerFactory", "builder"),
    THREAD_BEAN(JMX, "sun.management.ThreadImpl", ""),
    JVM_BEANS(JMX, "sun.management.ManagementFactoryHelper", ""),
    BEAN_LISTENERS(JMX, "sun.management.NotificationEmitterSupport", "listenerList"),
    JVM_FLAGS(HOTSPOT_JMX, "com.sun.management.internal.Flag", ""),
    CONTEXT_BUILDER(JNDI, "javax.naming.spi.NamingManager", "initctx_factory_builder"),
    OBJECT_BUILDER(JNDI, "javax.naming.spi.NamingManager", "object_factory_builder", 17, 19),
    NAMING_PROPERTIES(JNDI, "com.sun.naming.internal.ResourceManager", "propertiesCache");

    private final Feature feature;
    private final String className;
    private final String requirement;
    private final int first;
    private final int last;

    Assumption(Feature feature, String className, String requirement) {
        this(feature, className, requirement, 17);
    }

    Assumption(Feature feature, String className, String requirement, int first) {
        this(feature, className, requirement, first, Integer.MAX_VALUE);
    }

    Assumption(Feature feature, String className, String requirement, int first, int last) {
        this.feature = feature;
        this.className = className;
        this.requirement = requirement;
        this.first = first;
        this.last = last;
    }

    /** Whether the row is meant for the release that is running. */
    public boolean applies() {
        int release = Runtime.version().feature();
        return first <= release && release <= last;
    }

    public String className() {
        return className;
    }

    /** The name of the field or method. */
    public String member() {
        int space = requirement.indexOf(' ');
        return space < 0 ? requirement : requirement.substring(0, space);
    }

    /** Whether the object is of exactly this row's class. */
    public boolean isClassOf(Object object) {
        return object.getClass().getName().equals(className);
    }

    /** Whether this row names the method. */
    boolean names(String method, String descriptor) {
        return member().equals(method)
                && descriptor.contains(requirement.substring(method.length()).strip());
    }

    Feature feature() {
        return feature;
    }

    String requirement() {
        return requirement;
    }
}
