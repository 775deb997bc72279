package dev.salvo.internal.script;

import dev.salvo.internal.agent.source.PreparedSource;
import dev.salvo.internal.plan.AgentSpec;
import dev.salvo.internal.plan.JvmOptions;
import dev.salvo.internal.plan.Workplace;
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
    private final Workplace workplace;
    private @Nullable Path bootJar;

    FreshJvms(Workplace workplace) {
        this.workplace = workplace;
    }

    /** The job's own JVM options, after those that make it start with Salvo's main class. */
    List<String> options(AgentSpec jvm) throws IOException {
        List<String> options = new ArrayList<>(JvmOptions.FOR_SHORT_JOBS);
        String classData = System.getProperty("salvo.classData");
        // A JVM warns on its standard output about an archive that does not fit its other options.
        if (classData != null && workplace.settings().identity() == null && JvmOptions.areOnlyProperties(jvm)) {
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
        return workplace.scratch().shareWithJobs(Files.write(workplace.scratch().newFile("classes"), image));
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
            bootJar = workplace.scratch().publish("fresh.jar", bytes.toByteArray());
        }
        return bootJar;
    }
}
