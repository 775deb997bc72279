package dev.salvo.internal.output;

import dev.salvo.internal.job.JobSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells apart, in a run's output, the scripts that have one name and come from different files. */
public final class Labels {
    private Labels() {}

    /**
     * Labels each such job with as many of its folders as it takes, and with its extension if folders do not help.
     * Their paths start at the folder.
     */
    public static List<JobSpec> distinct(List<JobSpec> jobs, Path folder) {
        Map<String, Set<String>> sourcesByName = new HashMap<>();
        for (JobSpec job : jobs) {
            if (isNamedAfterFile(job)) {
                sourcesByName
                        .computeIfAbsent(job.name(), unused -> new HashSet<>(2))
                        .add(job.source());
            }
        }
        Map<String, String> labels = new HashMap<>();
        for (Set<String> sources : sourcesByName.values()) {
            if (sources.size() > 1) {
                labels.putAll(bySource(sources, folder));
            }
        }
        if (labels.isEmpty()) {
            return jobs;
        }
        List<JobSpec> labelled = new ArrayList<>(jobs.size());
        for (JobSpec job : jobs) {
            String label = labels.get(job.source());
            labelled.add(
                    label != null && isNamedAfterFile(job)
                            ? job.withLook(job.look().withLabel(label))
                            : job);
        }
        return labelled;
    }

    /** A shell command has its source for a name, and is left alone. */
    private static boolean isNamedAfterFile(JobSpec job) {
        String source = job.source();
        return !job.name().contains("/")
                && withoutExtension(source.substring(source.lastIndexOf('/') + 1))
                        .equals(job.name());
    }

    private static Map<String, String> bySource(Set<String> sources, Path folder) {
        Map<String, String> paths = new HashMap<>();
        sources.forEach(
                source -> paths.put(source, folder.resolve(source).normalize().toString()));
        Set<String> files = new HashSet<>(paths.values());
        boolean needsExtension =
                files.stream().map(Labels::withoutExtension).distinct().count() < files.size();
        Map<String, Integer> uses = new HashMap<>();
        for (String file : files) {
            endings(needsExtension ? file : withoutExtension(file))
                    .forEach(ending -> uses.merge(ending, 1, Integer::sum));
        }
        paths.replaceAll((source, file) -> endings(needsExtension ? file : withoutExtension(file)).stream()
                .filter(ending -> uses.getOrDefault(ending, 0) == 1)
                .findFirst()
                .orElse(file));
        return paths;
    }

    /** The shortest first. */
    private static List<String> endings(String path) {
        List<String> endings = new ArrayList<>();
        for (int slash = path.lastIndexOf('/'); slash >= 0; slash = path.lastIndexOf('/', slash - 1)) {
            endings.add(path.substring(slash + 1));
        }
        return endings;
    }

    private static String withoutExtension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') + 1 ? path.substring(0, dot) : path;
    }
}
