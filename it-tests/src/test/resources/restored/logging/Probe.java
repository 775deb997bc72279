import java.util.*;
import java.util.logging.*;

public class Probe {
    @SuppressWarnings("deprecation")
    public static void main(String[] args) throws Exception {
        System.out.println(Logger.global.getParent() + " " + Logger.global.getLevel());
        // The JDK's own logger exists before java.util.logging does, and must follow its configuration later.
        new java.net.URL(System.getenv("HTTP")).openStream().readAllBytes();
        System.setProperty("java.util.logging.SimpleFormatter.format", "probe %4$s %5$s%n");
        LogManager manager = LogManager.getLogManager();
        System.out.println(manager.getProperty("own") + " " + manager.getLogger("app.db") + " " + manager.getLogger("system"));
        Logger root = Logger.getLogger("");
        System.out.println(root.getLevel() + " " + root.getHandlers().length + " " + root.getHandlers()[0].getLevel());
        Logger global = Logger.getGlobal();
        System.out.println(global.getFilter() + " " + global.getResourceBundle() + " " + (global.getParent() == root));
        global.info("global");
        Logger.getLogger("app.db").fine("hidden");
        Logger.getLogger("app.db").warning("shown");
        System.getLogger("system").log(System.Logger.Level.INFO, "system");
        System.out.println(new LogRecord(Level.INFO, "").getSequenceNumber() + " " + Level.parse("850"));

        Logger http = Logger.getLogger("sun.net.www.protocol.http.HttpURLConnection");
        List<LogRecord> records = new ArrayList<>();
        http.setLevel(Level.ALL);
        http.addHandler(new Handler() {
            @Override public void publish(LogRecord record) { records.add(record); }
            @Override public void flush() {}
            @Override public void close() { System.out.println("closed at exit"); }
        });
        new java.net.URL(System.getenv("HTTP")).openStream().readAllBytes();
        System.out.println("the JDK logged: " + !records.isEmpty());
        Runtime.getRuntime().addShutdownHook(new Thread(() -> java.lang.ref.Reference.reachabilityFence(http)));
    }
}
