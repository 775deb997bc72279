package demo;

public class NgTest {
    @org.testng.annotations.Test
    public void broken() {
        throw new AssertionError("red");
    }
}
