package demo;

/** With no Vintage engine, Surefire passes over it. */
public class OldTest {
    @org.junit.Test
    public void old() {
        throw new AssertionError("red");
    }
}
