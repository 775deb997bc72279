package dev.salvo.internal.jvm;

import dev.salvo.internal.inputs.FileStamp;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.protocol.request.PreparedSource;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One start of a fresh JVM that runs what an agent has prepared, with a class-data archive of its libraries if it can. */
public final class FreshCommand implements Launch.Command {
    /** Scripts are told apart by one of so many numbers, which bounds the marks in an archive's folder. */
    private static final int SCRIPT_NUMBERS = 1024;

    private final PoolContext context;
    private final Jvm jvm;
    private final byte[] image;
    private final Launch.Command options;
    private final Launch.Command arguments;
    private @Nullable LibraryArchive archive;
    private @Nullable Path archiveFile;
    private @Nullable Path classList;
    private List<String> firstWords = List.of();

    /**
     * The JVM to start.
     *
     * @param classPath the absolute entries of the class path that it starts with
     */
    public record Jvm(AgentSpec spec, int release, List<Path> classPath) {}

    /**
     * The command line has the JVM's options, then the given ones with the class path, and last the arguments.
     *
     * @param image what the agent has made for {@link PreparedSource#MAIN}
     */
    public FreshCommand(PoolContext context, Jvm jvm, byte[] image, Launch.Command options, Launch.Command arguments) {
        this.context = context;
        this.jvm = jvm;
        this.image = image;
        this.options = options;
        this.arguments = arguments;
    }

    @Override
    public List<String> make(Launch.Messaging messaging) throws IOException {
        FreshJvms jvms = context.service(FreshJvms.class, FreshJvms::new);
        LibraryArchive libraries = jvms.archiveOf(jvm);
        archive = libraries;
        archiveFile = libraries == null ? null : libraries.usable();
        List<String> own = jvms.options(jvm, archiveFile);
        if (libraries != null) {
            context.service(ArchiveMaker.class, ArchiveMaker::new).makeIfDue(libraries);
            if (!libraries.knowsScript(script())) {
                classList = context.tempFolder().newFile("loaded");
                own.add("-XX:DumpLoadedClassList=" + classList);
            }
        }
        List<String> command = JvmOptions.javaCommand(jvm.spec, own);
        command.addAll(options.make(messaging));
        command.add(PreparedSource.MAIN);
        firstWords = List.copyOf(command);
        command.add(jvms.store(image).toString());
        command.addAll(arguments.make(messaging));
        return command;
    }

    /** A JVM expands wildcards and follows links in its class path as it starts. */
    @Override
    public Launch.@Nullable Ahead ahead() throws IOException {
        if (classList != null || context.settings().identity() != null) {
            return null;
        }
        StringJoiner files = new StringJoiner("\n").add(archiveFile == null ? "" : FileStamp.of(archiveFile));
        for (Path entry : jvm.classPath) {
            File file = entry.toFile();
            files.add(file.getCanonicalPath() + " " + (file.isFile() ? FileStamp.of(entry) : file.exists()));
        }
        return new Launch.Ahead(jvm.spec.javaHome(), firstWords, files.toString());
    }

    @Override
    public void ended(int status) {
        if (archive != null && classList != null) {
            try {
                archive.learn(classList, script(), status == 0);
                Files.delete(classList);
            } catch (IOException unwritable) {
                // The next job lists its classes again.
            }
        }
    }

    private String script() {
        CRC32 sum = new CRC32();
        sum.update(image);
        return Long.toString(sum.getValue() % SCRIPT_NUMBERS);
    }
}
