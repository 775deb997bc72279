package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class FilesSpec {
    @Test
    void lateResource() {
        assertNotNull(getClass().getResource("/late.txt"));
    }

    @Test
    void surroundings() {
        assertEquals("gr\u00fcn \\ =", System.getProperty("colour"));
        assertEquals("a b", System.getenv("PLACE"));
        assertTrue(System.getProperty("user.dir").endsWith("files/target/made"));
    }

    @Test
    void broken() {
        System.out.println("<&\u0001]]>");
        fail("red");
    }
}
