package dev.salvo.internal.protocol.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompileCacheTest {
    @TempDir
    Path folder;

    @Test
    void anEntryUnderAnotherKeysNameIsAMiss() throws IOException {
        CompileCache cache = new CompileCache(folder);
        cache.put("one", new byte[] {1});
        Path one = folder.toFile().listFiles()[0].toPath();
        byte[] ofOne = Files.readAllBytes(one);
        Files.delete(one);
        cache.put("two", new byte[] {2});
        assertThat(cache.get("two")).containsExactly(2);

        Files.write(folder.toFile().listFiles()[0].toPath(), ofOne);
        assertThat(cache.get("two")).isNull();
    }

    @Test
    void aChangeToAnyByteOfAnEntryIsAMiss() throws IOException {
        CompileCache cache = new CompileCache(folder);
        cache.put("key", new byte[] {1, 2, 3});
        Path file = folder.toFile().listFiles()[0].toPath();
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 1;
            Files.write(file, damaged);
            assertThat(cache.get("key")).as("byte %d", at).isNull();
        }
    }

    @Test
    void keysTellWherePartsEnd() {
        assertThat(CompileCache.key(List.of("a", "b"))).isNotEqualTo(CompileCache.key(List.of("a\n1 b")));
    }
}
