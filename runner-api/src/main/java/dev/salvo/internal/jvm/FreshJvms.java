package dev.salvo.internal.jvm;

import dev.salvo.internal.job.PoolContext;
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

/** The files and options of fresh JVMs that run what an agent has prepared. It is thread-safe. */
final class FreshJvms {
    private final PoolContext context;
    private @Nullable Path bootJar;

    FreshJvms(PoolContext context) {
        this.context = context;
    }

    /** The archive for the jars at the head of the class path, which may not exist yet; or null if there can be none. */
    @Nullable
    LibraryArchive archiveOf(FreshCommand.Jvm jvm) {
        Path installed = installed("fresh.jar");
        List<String> options = JvmOptions.forArchive(jvm.spec());
        if (installed == null || options == null || !context.settings().cache()) {
            return null;
        }
        try {
            List<Path> jars = new ArrayList<>();
            for (Path entry : jvm.classPath()) {
                if (!Files.isRegularFile(entry)) {
                    break;
                }
                jars.add(entry.toRealPath());
            }

            return jars.isEmpty()
                    ? null
                    : new LibraryArchive(
                            context.settings().cacheDirectory(),
                            new LibraryArchive.Inputs(jvm.spec().javaHome(), installed, options, jars));
        } catch (IOException gone) {
            return null;
        }
    }

    /** The options that make a JVM start quickly, with Salvo's main class and with this archive or else the usual one. */
    List<String> options(FreshCommand.Jvm jvm, @Nullable Path libraries) throws IOException {
        List<String> options = new ArrayList<>(JvmOptions.FOR_SHORT_JOBS);
        Path installed = installed("fresh.jar");
        boolean isUsual =
                jvm.spec().javaHome().equals(context.jdk().home()) && JvmOptions.areOnlyProperties(jvm.spec());
        Path archive = libraries == null && isUsual ? installed("fresh.jsa") : libraries;
        if (archive != null) {
            options.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:ArchiveRelocationMode=0"));
            options.add("-XX:SharedArchiveFile=" + archive);
            // A JVM does without an archive that is gone or does not fit, but would say so on its standard output.
            options.add(jvm.release() >= 25 ? "-Xlog:cds*=off,aot*=off" : "-Xlog:cds*=off");
        }
        options.add("-Xbootclasspath/a:" + (installed != null ? installed : bootJar()));
        return options;
    }

    /** A file that the launcher has made for this installation, or null. Another user may be unable to read it. */
    private @Nullable Path installed(String name) {
        Path classData = context.jdk().classData();
        Path file = classData == null || context.settings().identity() != null ? null : classData.resolve(name);
        return file != null && file.toFile().exists() ? file : null;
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
