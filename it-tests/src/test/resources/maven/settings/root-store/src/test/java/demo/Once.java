package demo;

import org.junit.jupiter.api.extension.*;

/** Starts a server before all classes, and stops it after them. */
public class Once implements BeforeAllCallback, ExtensionContext.Store.CloseableResource {
    static boolean started;
    static boolean up;

    public void beforeAll(ExtensionContext context) {
        if (!started) {
            started = up = true;
            context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).put("server", this);
        }
    }

    public void close() {
        up = false;
        throw new IllegalStateException("the server did not stop");
    }
}
