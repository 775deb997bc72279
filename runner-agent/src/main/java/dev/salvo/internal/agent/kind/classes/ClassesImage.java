package dev.salvo.internal.agent.kind.classes;

import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.kind.source.FreshMain;
import dev.salvo.internal.agent.kind.source.LauncherPatches;
import dev.salvo.internal.agent.load.ClassPathLoader;
import dev.salvo.internal.inputs.FileStamp;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.request.ClassesRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * What {@link FreshMain} needs to run a main class in a JVM that was started with the libraries alone.
 *
 * <p>A class-data archive fits only a class path that starts with its own jars, and a script's jar comes before its
 * libraries. So the JVM gets the whole class path only once it runs, and one archive serves all scripts with those
 * libraries. The JVM looks in the archive first, which is right only if no library has a package of the script's.
 */
final class ClassesImage {
    private static final String VERSIONS = "META-INF/versions/";

    private ClassesImage() {}

    /** Has no image if the script must be started by plain {@code java}. */
    static NeedsOwnJvm toOwnJvm(String why, ClassesRequest request, ScanResult scan, CompileCache cache) {
        if (request.libraries().isEmpty()
                || scan.has(ScanResult.Trait.NEEDS_REAL_LAUNCHER)
                || LauncherPatches.mismatch() != null) {
            return new NeedsOwnJvm(why);
        }
        try {
            return new NeedsOwnJvm(why, cached(request, cache));
        } catch (IOException unreadable) {
            return new NeedsOwnJvm(why);
        }
    }

    private static byte[] cached(ClassesRequest request, CompileCache cache) throws IOException {
        List<String> parts = new ArrayList<>(
                List.of("image", request.mainClass(), request.ownJars().toString()));
        for (Path jar : request.classPath()) {
            if (!jar.toFile().isFile()) {
                return new byte[0];
            }
            parts.add(jar + " " + FileStamp.of(jar));
        }
        String key = CompileCache.key(parts);
        byte[] image = cache.get(key);
        if (image == null) {
            EntryPoint entry = isApartFromLibraries(request) ? entryPoint(request) : null;
            image = entry == null ? new byte[0] : make(request, entry);
            cache.put(key, image);
        }
        return image;
    }

    private static @Nullable EntryPoint entryPoint(ClassesRequest request) throws IOException {
        try (ClassPathLoader loader = new ClassPathLoader(request.classPath(), request.ownJars())) {
            return EntryPoint.find(request.mainClass(), loader);
        } catch (NeedsOwnJvm | LinkageError | SecurityException leftToTheRealLauncher) {
            return null;
        }
    }

    private static byte[] make(ClassesRequest request, EntryPoint entry) {
        String loader = Assumption.SET_CLASS_PATH.className();
        return new Encoder()
                .putString("")
                .putString(request.joinedClassPath())
                .putString(loader)
                .putBytes(classBeside(loader, "<clinit>", "()V", ClassesImage::setClassPath))
                .putString(request.mainClass())
                .putBytes(classBeside(request.mainClass(), "main", "([Ljava/lang/String;)V", entry::writeCall))
                .toBytes();
    }

    /** Does what the JDK does at its start with the property {@code java.class.path}. */
    private static void setClassPath(MethodVisitor code) {
        String loader = Assumption.SET_CLASS_PATH.className().replace('.', '/');
        String path = Assumption.NEW_CLASS_PATH.className().replace('.', '/');
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                "java/lang/ClassLoader",
                "getSystemClassLoader",
                "()Ljava/lang/ClassLoader;",
                false);
        code.visitTypeInsn(Opcodes.CHECKCAST, loader);
        code.visitTypeInsn(Opcodes.NEW, path);
        code.visitInsn(Opcodes.DUP);
        code.visitLdcInsn("java.class.path");
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                "java/lang/System",
                "getProperty",
                "(Ljava/lang/String;)Ljava/lang/String;",
                false);
        code.visitInsn(Opcodes.ICONST_0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, path, "<init>", "(Ljava/lang/String;Z)V", false);
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, loader, Assumption.SET_CLASS_PATH.member(), "(L" + path + ";)V", false);
    }

    /** A class in the package of another, with one static method. */
    private static byte[] classBeside(String other, String method, String descriptor, Consumer<MethodVisitor> body) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(
                Opcodes.V17, Opcodes.ACC_SYNTHETIC, other.replace('.', '/') + "$Start", null, "java/lang/Object", null);
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, method, descriptor, null, null);
        code.visitCode();
        body.accept(code);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    private static boolean isApartFromLibraries(ClassesRequest request) throws IOException {
        Set<String> own = new HashSet<>();
        Set<String> libraries = new HashSet<>();
        for (Path path : request.classPath()) {
            boolean isOwn = request.ownJars().contains(path);
            try (JarFile jar = new JarFile(path.toFile(), false)) {
                Manifest manifest = isOwn ? jar.getManifest() : null;
                if (manifest != null && manifest.getMainAttributes().containsKey(Attributes.Name.CLASS_PATH)) {
                    return false;
                }
                addPackages(jar, isOwn ? own : libraries);
            }
        }
        return Collections.disjoint(own, libraries);
    }

    private static void addPackages(JarFile jar, Set<String> packages) {
        for (Enumeration<JarEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
            String name = entries.nextElement().getName();
            if (name.endsWith(".class") && !name.endsWith("module-info.class")) {
                int start = name.startsWith(VERSIONS) ? name.indexOf('/', VERSIONS.length()) + 1 : 0;
                packages.add(name.substring(start, name.lastIndexOf('/') + 1));
            }
        }
    }
}
