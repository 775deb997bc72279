package features;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;

abstract class BaseTest {
    @Test
    void inherited() {}
}

class KindsTest extends BaseTest {
    @Test
    void prints() {
        System.out.println("said by a passing class");
    }

    @Test
    @Tag("slow")
    void tagged() {}

    @Test
    @Disabled("not today")
    void disabled() {}

    @Test
    void assumes() {
        assumeTrue(false);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void positive(int n) {
        assertTrue(n > 0);
    }

    @TestFactory
    List<DynamicTest> made() {
        return List.of(DynamicTest.dynamicTest("one", () -> {}));
    }

    @Nested
    class InnerTest {
        @Test
        void nested() {}
    }
}

@Disabled
class DisabledTest {
    @Test
    void one() {}

    @Test
    void two() {}
}

class FailingTest {
    @Test
    void compares() {
        System.out.print("said by a failing class \0 \u001b ]]> <&\n");
        System.out.write(0xff);
        assertEquals(4, 2 + 1, "the \"sum\" \1 \ud800");
    }

    @Test
    void asserts() {
        assert false : "assertions are on";
    }

    @Test
    void throwsUp() {
        throw new IllegalStateException("broken");
    }
}

class SetUpTest {
    @BeforeAll
    static void setUp() {
        throw new IllegalStateException("no database");
    }

    @Test
    void never() {}
}

class MockTest {
    static final class Sealed {
        String word() {
            return "real";
        }
    }

    @Test
    void mocksAFinalClass() {
        Sealed mock = Mockito.mock(Sealed.class);
        Mockito.when(mock.word()).thenReturn("mock");
        assertEquals("mock", mock.word());
    }
}

class SurroundingsTest {
    @Test
    void seesItsOwnClassPathAlone() {
        assertThrows(ClassNotFoundException.class, () -> Class.forName("org.objectweb.asm.Opcodes"));
        assertSame(getClass().getClassLoader(), ClassLoader.getSystemClassLoader());
        assertSame(getClass().getClassLoader(), Thread.currentThread().getContextClassLoader());
        assertTrue(System.getProperty("java.class.path").contains("mockito-core"));
        assertEquals("main", Thread.currentThread().getName());
    }

    @Test
    void leavesItsThreadInterrupted() {
        Thread.currentThread().interrupt();
    }
}

class Shared {
    static final ThreadFactory THREADS = Executors.defaultThreadFactory();
    static final ThreadLocal<int[]> VISITS = ThreadLocal.withInitial(() -> new int[1]);

    static void visit() {
        THREADS.newThread(() -> {});
        System.out.println("visit " + ++VISITS.get()[0]);
    }
}

class SharesOneTest {
    @Test
    void visits() {
        Shared.visit();
    }
}

class SharesTwoTest {
    @Test
    void visits() {
        Shared.visit();
    }
}

class TestData {}

class NamedOtherwise {
    @Test
    void runsOnlyIfNamed() {}
}
