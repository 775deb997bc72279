package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

class MockCase {
    @Test
    void mocksAStaticMethod() throws Exception {
        boolean loaded = Arrays.stream(ByteBuddyAgent.install().getAllLoadedClasses())
                .anyMatch(type -> type.getName().equals("org.mockito.internal.MockitoCore"));
        Files.writeString(Path.of("../loaded-ahead"), "" + loaded);
        try (var sum = Mockito.mockStatic(Sum.class)) {
            sum.when(() -> Sum.of(1, 2)).thenReturn(7);
            assertEquals(7, Sum.of(1, 2));
        }
        assertEquals(3, Sum.of(1, 2));
    }
}
