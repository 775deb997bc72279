package demo;

/** Unless it is told otherwise, TestNG's provider passes over it. */
public class FourTest {
    @org.junit.Test
    public void ok() {}
}
