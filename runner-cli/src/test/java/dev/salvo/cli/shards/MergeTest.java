package dev.salvo.cli.shards;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest {
    private static final String TEST = "{'class': 'ATest', 'name': 'runs', 'status': '%s', 'seconds': 1}";

    @TempDir
    Path folder;

    private Path shard(String split, int exitCode, String cases) throws IOException {
        String json = """
                {'version': 1, 'exitCode': %d, 'shard': {'index': 1, 'total': 1, 'split': '%s', 'jobs': 1},
                 'results': [{'index': 0, 'position': 0, 'id': 'ATest', 'kind': 'test', 'name': 'ATest', 'source': 'ATest',
                   'arguments': [], 'status': '%s', 'exitCode': %1$d, 'attempts': 1, 'cached': false, 'seconds': 1,
                   'cases': [%s]}]}
                """.formatted(exitCode, split, exitCode == 0 ? "passed" : "failed", cases);
        return Files.writeString(folder.resolve(split + ".json"), json.replace('\'', '"'));
    }

    private int exitCodeAfterRerunWith(String cases) throws IOException {
        List<Path> reports = List.of(shard("a", 1, TEST.formatted("failed")), shard("a+rerun", 0, cases));
        return Merge.of(reports.stream().map(NamedFile::of).toList()).report().exitCode();
    }

    @Test
    void aRerunMendsAFailedTestOnlyIfItRanATest() throws IOException {
        assertThat(exitCodeAfterRerunWith(TEST.formatted("passed"))).isZero();
        assertThat(exitCodeAfterRerunWith("")).isEqualTo(1);
    }
}
