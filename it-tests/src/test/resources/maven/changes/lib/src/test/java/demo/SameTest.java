package demo;

import org.junit.jupiter.api.*;

class SameTest {
    @Test
    void inLib() {}
}
