package demo;

import org.junit.jupiter.api.*;

class NewTest {
    @Test
    void ok() {}
}
