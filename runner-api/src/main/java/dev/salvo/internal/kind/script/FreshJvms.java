package dev.salvo.internal.kind.script;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.protocol.request.PreparedSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** The files and options of fresh JVMs that run a compiled source file. It is thread-safe. */
final class FreshJvms {
    private final PoolContext context;
    private @Nullable Path bootJar;

    FreshJvms(PoolContext context) {
        this.context = context;
    }

    /** The job's own JVM options, after those that make it start with Salvo's main class. */
    List<String> options(AgentSpec jvm) throws IOException {
        List<String> options = new ArrayList<>(JvmOptions.FOR_SHORT_JOBS);
        Path classData = context.jdk().classData();
        // A JVM warns on its standard output about an archive that does not fit its other options.
        if (classData != null
                && Files.exists(classData.resolve("fresh.jar"))
                && context.settings().identity() == null
                && JvmOptions.areOnlyProperties(jvm)) {
            options.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:ArchiveRelocationMode=0"));
            options.add("-XX:SharedArchiveFile=" + classData + "/fresh.jsa");
            options.add("-Xbootclasspath/a:" + classData + "/fresh.jar");
        } else {
            options.add("-Xbootclasspath/a:" + bootJar());
        }
        options.addAll(jvm.jvmOptions());
        return options;
    }

    /** Writes a file for one JVM, which deletes it. */
    Path store(byte[] image) throws IOException {
        return context.tempFolder()
                .shareWithJobs(Files.write(context.tempFolder().newFile("classes"), image));
    }

    private synchronized Path bootJar() throws IOException {
        if (bootJar == null) {
            String name = PreparedSource.MAIN.replace('.', '/') + ".class";
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (InputStream in = PreparedSource.class.getResourceAsStream("/" + name);
                    ZipOutputStream jar = new ZipOutputStream(bytes)) {
                jar.putNextEntry(new ZipEntry(name));
                in.transferTo(jar);
            }
            bootJar = context.tempFolder().publish("fresh.jar", bytes.toByteArray());
        }
        return bootJar;
    }
}
