import java.util.List;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** JUnit 4 asks for the parameters as early as discovery. */
@RunWith(Parameterized.class)
public class ExitsEarlyTest {
    @Parameterized.Parameters
    public static List<Object[]> parameters() {
        System.exit(7);
        return List.of();
    }

    @Test
    public void never() {}
}
