package demo;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

public class Integration {
    public static Map<String, Object> postBuild(
            Path classes, Path pom, List<?> repositories, List<?> dependencies, List<?> comments, boolean nativeImage) {
        return Map.of("files", Map.of("integrated.txt", "made by an integration".getBytes()));
    }
}
