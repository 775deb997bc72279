package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;
import static dev.salvo.internal.agent.isolation.restore.StaticState.whenUsed;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import dev.salvo.internal.agent.jdk.Assumption;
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
    private static final String CHANGED = "it changed the JVM through a management bean";

    private ManagementState() {}

    static JvmState create() {
        return all(
                reset(Assumption.PLATFORM_SERVER, null),
                cleared(Assumption.SERVERS),
                reset(Assumption.SERVER_BUILDER, null),
                whenUsed(Assumption.THREAD_BEAN, () -> Beans.threadsAreUnchanged() ? null : CHANGED),
                whenUsed(Assumption.JVM_BEANS, () -> Beans.areUnchanged() ? null : CHANGED),
                whenUsed(Assumption.JVM_FLAGS, () -> Beans.flagsAreUnchanged() ? null : CHANGED),
                retireUnlessEqual(Assumption.CONTEXT_BUILDER, null, "it set the JNDI context factory builder"),
                retireUnlessEqual(Assumption.OBJECT_BUILDER, null, "it set the JNDI object factory builder"),
                cleared(Assumption.NAMING_PROPERTIES));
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
                            .allMatch(
                                    emitter -> ((List<?>) JdkMembers.get(emitter, Assumption.BEAN_LISTENERS)).isEmpty())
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
