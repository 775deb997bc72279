package dev.salvo.cli.records;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                                    | no JSON object
            {'version': 1, 'exitCode': 0, 'results': []} {}                       | valid JSON
            {'version': '1'}                                                      | version is not a whole number
            {'version': 1, 'exitCode': 0}                                         | results is missing
            {'version': 1, 'exitCode': 256, 'results': []}                        | exitCode is not between
            {'version': 1, 'exitCode': 0, 'results': [7]}                         | results[0] is not an object
            {'version': 1, 'results': [{'name': 'a', 'status': 'fine'}]}          | results[0].status has the unknown value
            {'version': 1, 'results': [{'name': 'a', 'status': 'passed', 'seconds': -1}]} | seconds is out of range
            {'version': 1, 'exitCode': 0, 'results': [], 'shard': {'index': 1, 'total': 2, 'split': '', 'jobs': 1}} | shard.jobs
            """)
    void damageIsNamed(String json, String message, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("r.json"), json.replace('\'', '"'));

        assertThatThrownBy(() -> ReportReader.read(NamedFile.of(file)))
                .isInstanceOf(SalvoException.class)
                .hasMessageContainingAll("r.json is damaged", message);
    }
}
