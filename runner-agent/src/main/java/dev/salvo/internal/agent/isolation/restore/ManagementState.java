package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.beforeJava;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;
import static dev.salvo.internal.agent.isolation.restore.StaticState.whenUsed;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import dev.salvo.internal.agent.jdk.JdkMembers;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;

/**
 * JMX and JNDI, as libraries use them. The next script gets a new MBean server. The JVM's own beans are shared by all
 * servers, so a change to one of those retires the agent.
 */
final class ManagementState {
    private static final String SERVERS = "javax.management.MBeanServerFactory";
    private static final String NAMING = "javax.naming.spi.NamingManager";
    private static final String CHANGED = "it changed the JVM through a management bean";

    private ManagementState() {}

    static JvmState create() {
        return all(
                reset("java.lang.management.ManagementFactory", "platformMBeanServer", null),
                cleared(SERVERS, "mBeanServerList"),
                reset(SERVERS, "builder", null),
                whenUsed("sun.management.ThreadImpl", () -> Beans.threadsAreUnchanged() ? null : CHANGED),
                whenUsed("sun.management.ManagementFactoryHelper", () -> Beans.areUnchanged() ? null : CHANGED),
                whenUsed("com.sun.management.internal.Flag", () -> Beans.flagsAreUnchanged() ? null : CHANGED),
                retireUnlessEqual(NAMING, "initctx_factory_builder", null, "it set the JNDI context factory builder"),
                beforeJava(
                        20,
                        retireUnlessEqual(
                                NAMING, "object_factory_builder", null, "it set the JNDI object factory builder")),
                cleared("com.sun.naming.internal.ResourceManager", "propertiesCache"));
    }

    /** A class of its own, so that an agent loads none of JMX until a script has. */
    private static final class Beans {
        static boolean threadsAreUnchanged() {
            ThreadMXBean threads = ManagementFactory.getThreadMXBean();
            return !threads.isThreadContentionMonitoringEnabled()
                    && threads.isThreadCpuTimeEnabled()
                    && (!(threads instanceof com.sun.management.ThreadMXBean more)
                            || more.isThreadAllocatedMemoryEnabled());
        }

        static boolean areUnchanged() {
            MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
            List<Object> emitters = new ArrayList<>(ManagementFactory.getMemoryManagerMXBeans());
            emitters.add(memory);
            return !memory.isVerbose()
                    && !ManagementFactory.getClassLoadingMXBean().isVerbose()
                    && emitters.stream()
                            .allMatch(emitter -> ((List<?>) JdkMembers.get(emitter, "listenerList")).isEmpty())
                    && ManagementFactory.getMemoryPoolMXBeans().stream().noneMatch(Beans::hasThreshold);
        }

        static boolean flagsAreUnchanged() {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).getDiagnosticOptions().stream()
                    .noneMatch(option -> option.getOrigin() == VMOption.Origin.MANAGEMENT);
        }

        private static boolean hasThreshold(MemoryPoolMXBean pool) {
            return (pool.isUsageThresholdSupported() && pool.getUsageThreshold() != 0)
                    || (pool.isCollectionUsageThresholdSupported() && pool.getCollectionUsageThreshold() != 0);
        }
    }
}
