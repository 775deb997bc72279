package dev.salvo.internal.kind.jbang.builder;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes JBang's library call {@link JBangHooks} where it offers no other way in. Salvo bundles one version of JBang, so a
 * method that is not found is a mistake in the build.
 */
final class JBangPatches {
    /** For each package, a class that is not patched, and through which the others are defined. */
    private static final Map<String, String> NEIGHBOURS = Map.of(
            "dev.jbang.util",
            "JavaUtil",
            "dev.jbang.catalog",
            "Alias",
            "dev.jbang.source",
            "SourceSet",
            "dev.jbang.source.buildsteps",
            "JarBuildStep",
            "dev.jbang.source.parser",
            "KeyValue",
            "dev.jbang.spi",
            "IntegrationResult");

    /** The slot of a method in which only the prefix of variables is changed. */
    private static final int NO_HOOK = -1;

    private static final List<Site> SITES = List.of(
            Site.argument("util.Util", "readString(Ljava/nio/file/Path;)", "readableFile"),
            Site.argument("util.Util", "readString(Ljava/io/InputStream;)", "readableStream"),
            Site.argument("catalog.Catalog", "read(Ljava/io/InputStream;)", "readableStream"),
            new Site("util.Util", "readFileContent(", "withDefaultSources", true, 0),
            new Site("source.parser.Directives", "collectDirective(", "", false, NO_HOOK),
            Site.argument("util.Util", "extension(", "usualName"),
            Site.argument("source.Project", "isJShell(Ljava/nio/file/Path;)", "usualPath"),
            new Site("source.buildsteps.CompileBuildStep", "getCompileCommand(", "readableSources", true, 0),
            new Site("source.buildsteps.CompileBuildStep", "getSuggestedMain(", "withoutExtension", true, 0),
            new Site("spi.IntegrationManager", "runIntegrations(", "saveOptions", true, 1),
            new Site("source.BuildContext", "isUpToDate(", "restoreOptions", true, 0));

    /**
     * A method of JBang's. The hook replaces its result, and is also shown one local variable; or it replaces that variable.
     *
     * @param method its name and the start of its descriptor
     */
    private record Site(String owner, String method, String hook, boolean result, int slot) {
        /** The first argument of a static method. */
        static Site argument(String owner, String method, String hook) {
            return new Site(owner, method, hook, false, 0);
        }
    }

    private JBangPatches() {}

    /** Must be called before any class of JBang's is used. */
    static void install() throws IOException, ReflectiveOperationException {
        ClassLoader loader = JBangPatches.class.getClassLoader();
        for (String owner : SITES.stream().map(Site::owner).distinct().toList()) {
            String name = "dev.jbang." + owner;
            String packageName = name.substring(0, name.lastIndexOf('.'));
            Class<?> neighbour = Class.forName(packageName + "." + NEIGHBOURS.get(packageName), false, loader);
            try (InputStream in = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
                MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup())
                        .defineClass(patch(new ClassReader(in), owner));
            }
        }
    }

    private static byte[] patch(ClassReader reader, String owner) throws NoSuchMethodException {
        List<Site> left = new ArrayList<>(
                SITES.stream().filter(site -> site.owner.equals(owner)).toList());
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String type, String signature, String[] thrown) {
                        MethodVisitor code = super.visitMethod(access, name, type, signature, thrown);
                        for (int i = 0; i < left.size(); i++) {
                            if ((name + type).startsWith(left.get(i).method)) {
                                return new Hooked(code, left.remove(i), type);
                            }
                        }
                        return code;
                    }
                },
                0);
        if (!left.isEmpty()) {
            throw new NoSuchMethodException(left.toString());
        }
        return writer.toByteArray();
    }

    private static final class Hooked extends MethodVisitor {
        private static final String HOOKS = JBangPatches.class.getPackageName().replace('.', '/') + "/JBangHooks";

        private final Site site;
        private final String descriptor;

        Hooked(MethodVisitor code, Site site, String descriptor) {
            super(Opcodes.ASM9, code);
            this.site = site;
            this.descriptor = descriptor;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            if (!site.result && site.slot != NO_HOOK) {
                Type argument = Type.getArgumentTypes(descriptor)[site.slot];
                callHook(Type.getMethodDescriptor(argument, argument));
                super.visitVarInsn(Opcodes.ASTORE, site.slot);
            }
        }

        @Override
        public void visitInsn(int opcode) {
            if (site.result && (opcode == Opcodes.ARETURN || opcode == Opcodes.IRETURN)) {
                Type result = Type.getReturnType(descriptor);
                callHook(Type.getMethodDescriptor(result, result, Type.getType(Object.class)));
            }
            super.visitInsn(opcode);
        }

        /** Since 0.135.0, a directive is also read from JBANG_APP_X, and JBANG_JAVA_OPTIONS is for JBang's own JVM alone. */
        @Override
        public void visitLdcInsn(Object value) {
            super.visitLdcInsn(site.slot == NO_HOOK && value.equals("JBANG_") ? "JBANG_APP_" : value);
        }

        private void callHook(String type) {
            super.visitVarInsn(Opcodes.ALOAD, site.slot);
            super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, site.hook, type, false);
        }
    }
}
