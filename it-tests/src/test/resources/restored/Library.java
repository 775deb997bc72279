import java.lang.management.ManagementFactory;
import javax.management.*;

/** A script that names JMX itself runs in a fresh JVM, so this is compiled to the class path. */
public class Library {
    public interface CounterMBean { int getCount(); }

    public static class Counter implements CounterMBean {
        @Override public int getCount() { return 1; }
    }

    public static void dirty() throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        server.registerMBean(new Counter(), new ObjectName("app:type=Counter"));
        server.unregisterMBean(new ObjectName("java.lang:type=Compilation"));
        server.addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, (event, handback) -> System.out.println("dirty"), null, null);
        MBeanServerFactory.createMBeanServer("dirty");
    }

    public static void probe() throws Exception {
        System.out.println(MBeanServerFactory.findMBeanServer(null).size());
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        System.out.println(server.isRegistered(new ObjectName("java.lang:type=Compilation")));
        System.out.println(server.registerMBean(new Counter(), new ObjectName("app:type=Counter")));
    }

    public static void changeJvm() {
        ManagementFactory.getThreadMXBean().setThreadContentionMonitoringEnabled(true);
    }

    public static void setProperty() {
        System.setProperty("sun.net.http.allowRestrictedHeaders", "true");
    }
}
