import java.util.*;

/** No class loader within reach leads to the agent's classes. */
public class SeesNoAgent {
    public static void main(String[] args) throws Exception {
        for (String name : List.of("org/objectweb/asm/Opcodes.class", "META-INF/MANIFEST.MF")) {
            System.out.println(SeesNoAgent.class.getClassLoader().getResource(name));
            System.out.println(Thread.currentThread().getContextClassLoader().getResource(name));
        }
        System.out.println(java.util.random.RandomGenerator.of("L64X128MixRandom").getClass().getSimpleName());
        System.out.println(String.class.getDeclaredField("value").trySetAccessible());
    }
}
