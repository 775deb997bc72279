package dev.salvo.internal.kind.jbang;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.inputs.FileQuery;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One input of a build, in a form that can be checked again without JBang. */
public sealed interface Stamp {
    /** Files as the build found them. */
    record OfFiles(FileSnapshot snapshot) implements Stamp {
        @Override
        public boolean isCurrent(Map<String, String> variables) {
            return snapshot.changes().isEmpty();
        }

        @Override
        public void encode(Encoder out) {
            snapshot.encode(out.putInt(0));
        }
    }

    /** An environment variable. Its value may be a secret, so only a digest is kept. */
    record OfVariable(String name, String digest) implements Stamp {
        @Override
        public boolean isCurrent(Map<String, String> variables) {
            return digest.equals(digestOf(name, variables));
        }

        @Override
        public void encode(Encoder out) {
            out.putInt(1).putString(name).putString(digest);
        }
    }

    /** The moment at which a download has to be checked again. */
    record Deadline(long epochMillis) implements Stamp {
        @Override
        public boolean isCurrent(Map<String, String> variables) {
            return System.currentTimeMillis() < epochMillis;
        }

        @Override
        public void encode(Encoder out) {
            out.putInt(2).putLong(epochMillis);
        }
    }

    /** Says that the build holds only for its working directory. One without this is used in every folder, as JBang's is. */
    enum OfFolder implements Stamp {
        INSTANCE;

        @Override
        public boolean isCurrent(Map<String, String> variables) {
            return true;
        }

        @Override
        public void encode(Encoder out) {
            out.putInt(3);
        }
    }

    boolean isCurrent(Map<String, String> variables);

    void encode(Encoder out);

    /** The bytes of a file. */
    static Stamp content(Path file) {
        return of(FileQuery.of(FileQuery.Kind.CONTENT, file));
    }

    /** The stamp of a jar, or those of all the classes in a folder. */
    static Stamp attributes(Path entry) {
        return of(FileQuery.tree(entry, ".class"));
    }

    /** The names below a folder that match a glob. */
    static Stamp matches(Path folder, String glob) {
        return of(FileQuery.matches(folder, glob));
    }

    static Stamp variable(String name, Map<String, String> variables) {
        return new OfVariable(name, digestOf(name, variables));
    }

    /** All the files among the stamps. */
    static FileSnapshot filesOf(List<Stamp> stamps) {
        List<FileSnapshot.Answer> answers = new ArrayList<>();
        for (Stamp stamp : stamps) {
            if (stamp instanceof OfFiles files) {
                answers.addAll(files.snapshot.answers());
            }
        }
        return new FileSnapshot(answers);
    }

    static Stamp decode(Decoder in) {
        return switch (in.getInt()) {
            case 0 -> new OfFiles(FileSnapshot.decode(in));
            case 1 -> new OfVariable(in.getString(), in.getString());
            case 2 -> new Deadline(in.getLong());
            default -> OfFolder.INSTANCE;
        };
    }

    private static Stamp of(FileQuery query) {
        return new OfFiles(FileSnapshot.of(List.of(query)));
    }

    private static String digestOf(String name, Map<String, String> variables) {
        return Digest.of(String.valueOf(variables.get(name)).getBytes(UTF_8));
    }
}
