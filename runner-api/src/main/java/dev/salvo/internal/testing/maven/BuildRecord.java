package dev.salvo.internal.testing.maven;

import dev.salvo.internal.inputs.Changes;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.inputs.FileStamp;
import dev.salvo.internal.maven.protocol.BuildRequest;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.CodeLocation;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.maven.observer.BuildFiles;
import dev.salvo.internal.testing.plan.CoveragePlan;
import dev.salvo.internal.testing.plan.TestExecution;
import dev.salvo.internal.testing.plan.TestPlan;
import dev.salvo.internal.testing.surefire.SurefireExecution;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers the plan of a build that passed, with every file that the build used. It holds until one of them changes. */
final class BuildRecord {
    private final CompileCache cache;
    private final Path project;
    private final BuildIdentity identity;
    private final String key;

    /** The key under which the identity of the project's latest build is stored. It serves only to explain why Maven runs. */
    private final String latestKey;

    /**
     * What is known of the last build.
     *
     * @param plan null if Maven has to be asked
     * @param why the reason for that, or empty for the first build
     * @param files those that the plan rests on
     */
    record Lookup(@Nullable TestPlan plan, String why, BuildFiles files) {
        static Lookup none(String why) {
            return new Lookup(null, why, BuildFiles.NONE);
        }
    }

    BuildRecord(CompileCache cache, MavenCommand command, Selection selection) throws IOException {
        this.cache = cache;
        this.project = command.projectFolder().toFile().getCanonicalFile().toPath();
        this.identity = command.identity();
        Encoder choices = new Encoder()
                .putStrings(identity.digests())
                .putStrings(selection.includedTags())
                .putStrings(selection.excludedTags())
                .putBoolean(selection.build().shard());
        key = CompileCache.key(List.of(
                "maven build",
                FileStamp.ofClasses(CodeLocation.of(BuildRequest.class)),
                FileStamp.ofClasses(CodeLocation.of(BuildRecord.class)),
                Digest.of(choices.toBytes())));
        latestKey = CompileCache.key(List.of(
                "latest maven build", FileStamp.ofClasses(CodeLocation.of(BuildRecord.class)), project.toString()));
    }

    Lookup find() {
        byte[] entry = cache.get(key);
        if (entry == null) {
            byte[] latest = cache.get(latestKey);
            String change = latest == null ? null : identity.changeSince(new Decoder(latest).getStrings());
            return Lookup.none(Objects.requireNonNullElse(change, ""));
        }
        Decoder in = new Decoder(entry);
        String unusable = in.getOptional();
        if (unusable != null) {
            return Lookup.none(unusable);
        }
        if (System.currentTimeMillis() >= in.getLong()) {
            return Lookup.none("Maven looks for new versions daily");
        }
        BuildFiles files = BuildFiles.decode(in);
        Changes changes = files.all().changes();
        if (!changes.isEmpty()) {
            return Lookup.none(changes.describe(project));
        }
        return new Lookup(
                new TestPlan(
                        in.getList(TestExecution::decode),
                        List.of(),
                        in.getBoolean(),
                        false,
                        false,
                        CoveragePlan.decode(in)),
                "",
                files);
    }

    /** Called before a build, which may fail or be killed. */
    void markStarted() {
        markUnusable("the last build did not pass");
        cache.put(latestKey, new Encoder().putStrings(identity.digests()).toBytes());
    }

    /** Makes the next run ask Maven, and give this reason. */
    void markUnusable(String why) {
        cache.put(key, new Encoder().putOptional(why).toBytes());
    }

    /** The plan must be one that Salvo can run without Maven. */
    void store(TestPlan plan, BuildFiles used, Instant expiry) {
        Set<Path> ofForks = new LinkedHashSet<>();
        for (TestExecution execution : plan.executions()) {
            SurefireExecution forks = execution.inForks();
            if (forks != null) {
                // Maven would fetch a jar that has gone, and the patch for Jupiter was made from one of them.
                ofForks.addAll(forks.fork().classPath());
                ofForks.add(Path.of(forks.fork().command().get(0)));
            }
        }
        Encoder out = new Encoder().putOptional(null).putLong(expiry.toEpochMilli());
        // The class folders among them are outputs. Like the jars, they are nothing that a person edits.
        used.plus(BuildFiles.Role.INSTALLED, FileSnapshot.ofFiles(ofForks)).encode(out);
        out.putInt(plan.executions().size());
        plan.executions().forEach(execution -> execution.encode(out));
        plan.coverage().encode(out.putBoolean(plan.skipsTests()));
        cache.put(key, out.toBytes());
    }
}
