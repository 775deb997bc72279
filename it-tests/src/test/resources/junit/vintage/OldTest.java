import org.junit.Ignore;
import org.junit.Test;

public class OldTest {
    @Test(expected = ArithmeticException.class)
    public void throwsAsExpected() {
        throw new ArithmeticException();
    }

    @Test
    @Ignore
    public void ignored() {}
}
