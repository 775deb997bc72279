package dev.salvo.internal.agent.kind.call;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.request.ClassFile;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Fetches class files and resources from a class loader of the caller. Asking that loader, rather than reading a class
 * path, also finds classes that exist only in memory or behind a jar's manifest.
 */
final class CallerFiles {
    private final Map<String, ClassFile> kept = new ConcurrentHashMap<>();
    private volatile @Nullable JobChannel job;

    void askThrough(JobChannel latest) {
        job = latest;
    }

    /** {@code keep} says that other loaders will define the class again. */
    ClassFile classFile(String name, boolean keep) throws ClassNotFoundException {
        ClassFile file = kept.get(name);
        if (file == null) {
            byte[] found = lookUp(true, name);
            if (found.length == 0) {
                throw new ClassNotFoundException(name);
            }
            file = ClassFile.decode(found);
            if (keep) {
                kept.put(name, file);
            }
        }
        return file;
    }

    /** The URLs of a resource. */
    List<String> resource(String name) {
        byte[] found = lookUp(false, name);
        return found.length == 0 ? List.of() : new Decoder(found).getStrings();
    }

    private byte[] lookUp(boolean isClass, String name) {
        JobChannel through = job;
        return through == null ? new byte[0] : through.lookUp(isClass, name);
    }
}
