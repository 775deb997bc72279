import java.io.ByteArrayInputStream;
import java.util.ListResourceBundle;
import java.util.logging.*;

public class Dirty {
    static final Logger HELD = Logger.getLogger("app.db");

    @SuppressWarnings("deprecation")
    public static void main(String[] args) throws Exception {
        new ProcessBuilder("true").start().waitFor();
        System.setProperty("java.util.logging.SimpleFormatter.format", "dirty %4$s %5$s%n");
        LogManager manager = LogManager.getLogManager();
        manager.addConfigurationListener(() -> System.out.println("reconfigured"));
        manager.readConfiguration(new ByteArrayInputStream(
                "handlers=java.util.logging.ConsoleHandler\napp.level=FINEST\nsun.net.level=OFF\nown=1".getBytes()));
        HELD.setUseParentHandlers(false);
        HELD.addHandler(new FileHandler("dirty.log"));
        HELD.addHandler(new StreamHandler(System.out, new SimpleFormatter()));
        HELD.log(new Level("NOTICE", 850) {}, "flushed only as the handler is closed");
        Level.parse("123");
        Logger.global.setLevel(Level.SEVERE);
        Logger.getGlobal().setFilter(record -> false);
        Logger.getGlobal().setResourceBundle(new ListResourceBundle() {
            @Override protected Object[][] getContents() { return new Object[0][]; }
            @Override public String getBaseBundleName() { return "dirty"; }
        });
        System.getLogger("system").log(System.Logger.Level.WARNING, "through System.Logger");
        new java.net.URL(System.getenv("HTTP")).openStream().readAllBytes();
        Logger.getLogger("").setLevel(Level.OFF);
        System.exit(3);
    }
}
