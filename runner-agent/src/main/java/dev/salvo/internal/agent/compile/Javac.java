package dev.salvo.internal.agent.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.api.JavacTaskPool;
import com.sun.tools.javac.api.JavacTool;
import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkAccess;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/** Compiles one source file at a time, in memory. */
public final class Javac {
    /** A reused context only grows, so it is replaced now and then. */
    private static final int COMPILES_PER_CONTEXT = 500;

    static {
        JdkAccess.open(Assumption.JAVAC);
    }

    private final JavacTool tool = JavacTool.create();
    private final MemoryFiles jdkOnly;
    private JavacTaskPool pool = new JavacTaskPool(1);
    private int reuses;

    /**
     * What one run of javac gave.
     *
     * @param diagnostics all that javac printed
     * @param types the file's top-level types, in order, by binary name
     * @param names the simple names that it uses, any of which a new file beside it could shadow
     * @param inputs the other files that javac read from folders
     */
    public record Output(
            boolean succeeded,
            String diagnostics,
            Map<String, byte[]> classes,
            String packageName,
            List<String> types,
            List<String> names,
            List<Path> inputs) {}

    public Javac() throws IOException {
        jdkOnly = new MemoryFiles(tool.getStandardFileManager(null, null, UTF_8), List.of(), List.of());
    }

    /**
     * Compiles against the JDK alone, in a context that has the JDK's symbols loaded already. That takes a fraction of
     * the time. Only a success without diagnostics can be trusted, since the context remembers what it has warned about.
     */
    public Output compileAlone(JavaFileObject source, List<String> options) {
        StringWriter diagnostics = new StringWriter();
        // The pool's log needs a listener, though a task of its own does not.
        Output output = pool.getTask(
                diagnostics,
                jdkOnly,
                diagnostic -> diagnostics.write(diagnostic + "\n"),
                options,
                null,
                List.of(source),
                task -> run(task, source, jdkOnly, diagnostics, true));
        if (++reuses % COMPILES_PER_CONTEXT == 0) {
            pool = new JavacTaskPool(1);
        }
        return output;
    }

    /** Compiles in a new context, as a JVM of the script's own would. */
    public Output compile(JavaFileObject source, List<String> options, List<Path> classPath, List<Path> sourcePath)
            throws IOException {
        StringWriter diagnostics = new StringWriter();
        try (MemoryFiles files =
                new MemoryFiles(tool.getStandardFileManager(null, null, UTF_8), classPath, sourcePath)) {
            return run(
                    tool.getTask(diagnostics, files, null, options, null, List.of(source)),
                    source,
                    files,
                    diagnostics,
                    false);
        }
    }

    /** A source whose diagnostics call it by the given name, and whose classes need not be named after it. */
    public static JavaFileObject source(Path file, String shownAs, String text) {
        return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public String getName() {
                return shownAs;
            }

            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }

            @Override
            public boolean isNameCompatible(String simpleName, JavaFileObject.Kind wanted) {
                return wanted == JavaFileObject.Kind.SOURCE && javax.lang.model.SourceVersion.isIdentifier(simpleName);
            }
        };
    }

    private static Output run(
            JavacTask task, JavaFileObject source, MemoryFiles files, StringWriter diagnostics, boolean reused) {
        Outline outline = new Outline(source.toUri());
        task.addTaskListener(outline);
        // A reused context forgets earlier scripts' classes, but not that their packages exist.
        boolean succeeded = task.call() && !(reused && outline.importsBeyondJava);
        return new Output(
                succeeded,
                diagnostics.toString(),
                files.takeClasses(),
                outline.packageName,
                outline.types,
                List.copyOf(outline.names),
                files.inputs());
    }

    /** Notes what the source declares and names, as it is parsed. */
    private static final class Outline extends TreeScanner<@Nullable Void, @Nullable Void> implements TaskListener {
        private final URI source;
        private final List<String> types = new ArrayList<>();
        private final Set<String> names = new LinkedHashSet<>();
        private String packageName = "";
        private boolean importsBeyondJava;

        Outline(URI source) {
            this.source = source;
        }

        @Override
        public void finished(TaskEvent event) {
            if (event.getKind() != TaskEvent.Kind.PARSE) {
                return;
            }
            CompilationUnitTree unit = event.getCompilationUnit();
            scan(unit, null);
            importsBeyondJava |= unit.getImports().stream()
                    .anyMatch(line -> !line.toString().matches("import (static |module )?javax?\\.[^\\s]*\\s*"));
            if (unit.getSourceFile().toUri().equals(source)) {
                packageName = Objects.toString(unit.getPackageName(), "");
                for (Tree declaration : unit.getTypeDecls()) {
                    if (declaration instanceof ClassTree type) {
                        types.add((packageName.isEmpty() ? "" : packageName + ".") + type.getSimpleName());
                    }
                }
            }
        }

        @Override
        public @Nullable Void visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
            String name = identifier.getName().toString();
            if (!name.isEmpty() && Character.isUpperCase(name.charAt(0))) {
                names.add(name);
            }
            return null;
        }
    }
}
