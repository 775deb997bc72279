import java.nio.file.*;
import java.util.logging.*;

public class ProbeFile {
    public static void main(String[] args) throws Exception {
        Files.writeString(Path.of("log.properties"), """
                handlers=java.util.logging.ConsoleHandler
                java.util.logging.ConsoleHandler.level=ALL
                java.util.logging.SimpleFormatter.format=file %4$s %5$s%n
                app.level=FINE
                """);
        System.setProperty("java.util.logging.config.file", "log.properties");
        Logger.getLogger("app").fine("by the file");
        Runtime.getRuntime().halt(0);
    }
}
