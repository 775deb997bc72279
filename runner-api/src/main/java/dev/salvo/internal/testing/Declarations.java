package dev.salvo.internal.testing;

import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.protocol.Encoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * What some classes declare, together with all that they inherit, contain or name in annotations. A test framework finds tests by
 * these alone, and not by the bodies of methods. Only classes in the given folders are read.
 */
public final class Declarations {
    private final SortedMap<String, byte[]> outlines = new TreeMap<>();
    private final Map<String, Declared> classes = new HashMap<>();
    private final Deque<String> unread = new ArrayDeque<>();

    /**
     * What one class declares by itself. Classes are named as in a class file, with slashes.
     *
     * @param parents its superclass, then its interfaces
     * @param members its nested classes, each with whether it is static
     * @param methods each a name and a descriptor
     * @param annotations the types of those on the class and on its methods
     * @param elements the values that those annotations set, as text, by {@code SimpleName.element}
     */
    public record Declared(
            boolean isAbstract,
            List<String> parents,
            Map<String, Boolean> members,
            Set<String> methods,
            Set<String> annotations,
            Map<String, List<String>> elements) {}

    private Declarations() {}

    /** The classes are given by their binary names. */
    public static Declarations of(Collection<String> classes, List<Path> classPath) throws IOException {
        Declarations declared = new Declarations();
        List<Path> folders = classPath.stream().filter(Files::isDirectory).toList();
        classes.forEach(name -> declared.unread.add(name.replace('.', '/')));
        Set<String> seen = new HashSet<>();
        for (String name; (name = declared.unread.poll()) != null; ) {
            if (seen.add(name)) {
                declared.read(name, folders);
            }
        }
        return declared;
    }

    private void read(String name, List<Path> folders) throws IOException {
        for (Path folder : folders) {
            Path file = folder.resolve(name + ".class");
            if (file.toFile().isFile()) {
                outlines.put(name, outlineOf(name, Files.readAllBytes(file)));
                return;
            }
        }
    }

    private byte[] outlineOf(String name, byte[] classFile) {
        try {
            ClassWriter outline = new ClassWriter(0);
            new ClassReader(classFile)
                    .accept(new Outliner(name, outline), ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
            return outline.toByteArray();
        } catch (RuntimeException ofANewerJavaOrDamaged) {
            // It then counts whole, and as one whose declarations are unknown.
            classes.remove(name);
            return classFile;
        }
    }

    /** Equal for two sets of classes only if they declare the same. */
    public String digest() {
        Encoder all = new Encoder();
        outlines.forEach((name, outline) -> all.putString(name).putBytes(outline));
        return Digest.of(all.toBytes());
    }

    /** Null if the class is in none of the folders, or cannot be read. Its name may have dots or slashes. */
    public @Nullable Declared find(String className) {
        return classes.get(className.replace('.', '/'));
    }

    /** Whether exactly one of the classes has a method of this name. */
    public boolean declaresOnce(String method) {
        String start = method + "(";
        return classes.values().stream()
                        .filter(each -> each.methods.stream().anyMatch(own -> own.startsWith(start)))
                        .count()
                == 1;
    }

    /** The pattern is matched against the simple name of each annotation, and against {@code Name.element} for each that it sets. */
    public boolean hasAnnotation(Pattern name) {
        return classes.values().stream()
                .flatMap(each -> Stream.concat(
                        each.annotations.stream().map(Declarations::simpleName), each.elements.keySet().stream()))
                .anyMatch(name.asMatchPredicate());
    }

    private static String simpleName(String type) {
        return type.substring(type.lastIndexOf('/') + 1);
    }

    /** Whether the class or a supertype is in a library, so that what it declares is not known. The JDK and JUnit 3 do not count. */
    public boolean inheritsFromLibrary(String className) {
        Declared declared = find(className);
        return declared != null
                ? declared.parents.stream().anyMatch(this::inheritsFromLibrary)
                : !className.matches("(java|junit)[./].*");
    }

    /** Passes on a class without what the compiler makes of its methods' bodies, and notes the classes that it leads to. */
    private final class Outliner extends ClassVisitor {
        private final String self;
        private final Map<String, Boolean> members = new HashMap<>();
        private final Set<String> methods = new HashSet<>();
        private final Set<String> annotations = new HashSet<>();
        private final Map<String, List<String>> elements = new HashMap<>();

        Outliner(String self, ClassWriter outline) {
            super(Opcodes.ASM9, outline);
            this.self = self;
        }

        @Override
        public void visit(
                int version,
                int access,
                String name,
                @Nullable String signature,
                @Nullable String superName,
                String[] interfaces) {
            super.visit(version, access, name, signature, superName, interfaces);
            List<String> parents = Stream.concat(Stream.ofNullable(superName), Stream.of(interfaces))
                    .toList();
            boolean isAbstract = (access & Opcodes.ACC_ABSTRACT) != 0;
            classes.put(self, new Declared(isAbstract, parents, members, methods, annotations, elements));
            unread.addAll(parents);
        }

        @Override
        public void visitNestMember(String member) {}

        @Override
        public void visitInnerClass(String name, @Nullable String outer, @Nullable String simple, int access) {
            if (outer != null && (self.equals(outer) || self.equals(name))) {
                super.visitInnerClass(name, outer, simple, access);
                unread.add(self.equals(outer) ? name : outer);
            }
            if (self.equals(outer)) {
                members.put(name, (access & Opcodes.ACC_STATIC) != 0);
            }
        }

        @Override
        public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            return noted(descriptor, super.visitAnnotation(descriptor, visible));
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
            if ((access & Opcodes.ACC_SYNTHETIC) != 0) {
                return null;
            }
            methods.add(name + descriptor);
            return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
                @Override
                public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                    return noted(annotation, super.visitAnnotation(annotation, visible));
                }
            };
        }

        private AnnotationVisitor noted(String descriptor, AnnotationVisitor next) {
            String type = descriptor.substring(1, descriptor.length() - 1);
            unread.add(type);
            annotations.add(type);
            return new Elements(simpleName(type), null, elements, next);
        }
    }

    /** Notes which elements an annotation sets, and the classes that it names, such as JUnit 4's categories. */
    private final class Elements extends AnnotationVisitor {
        private final String annotation;
        private final @Nullable String array;
        private final Map<String, List<String>> values;

        /** The array is the element whose items it visits, or null. */
        Elements(String annotation, @Nullable String array, Map<String, List<String>> values, AnnotationVisitor next) {
            super(Opcodes.ASM9, next);
            this.annotation = annotation;
            this.array = array;
            this.values = values;
        }

        @Override
        public void visit(@Nullable String element, Object value) {
            valuesOf(element == null ? array : element).add(value.toString());
            if (value instanceof Type named) {
                unread.add(named.getInternalName());
            }
            super.visit(element, value);
        }

        @Override
        public AnnotationVisitor visitArray(String element) {
            valuesOf(element);
            return new Elements(annotation, element, values, super.visitArray(element));
        }

        private List<String> valuesOf(@Nullable String element) {
            return values.computeIfAbsent(annotation + "." + element, unused -> new ArrayList<>());
        }
    }
}
