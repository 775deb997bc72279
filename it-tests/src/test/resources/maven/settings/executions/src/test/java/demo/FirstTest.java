package demo;

import org.junit.jupiter.api.*;

class FirstTest {
    @Test
    void ok() {}
}
