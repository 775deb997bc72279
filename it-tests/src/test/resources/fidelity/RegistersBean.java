import java.lang.management.*;
import javax.management.*;

/** The platform's MBean server starts without the script's bean; the case runs twice. */
public class RegistersBean {
    public static void main(String[] args) throws Exception {
        ManagementFactory.getPlatformMBeanServer().registerMBean(new javax.management.timer.Timer(), new ObjectName("a:b=c"));
        System.out.println(ManagementFactory.getRuntimeMXBean().getInputArguments());
    }
}
