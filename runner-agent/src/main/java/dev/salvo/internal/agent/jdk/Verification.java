package dev.salvo.internal.agent.jdk;

import static java.util.Objects.requireNonNull;

import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Lets a class be defined without being verified again. HotSpot notes whether to verify a class as it parses it, from a
 * flag that no API can set. Its address is in the tables that HotSpot exports for debuggers. Where those are not as
 * expected, every class is verified as usual.
 */
public final class Verification {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final String NAME = "BytecodeVerificationRemote";
    private static final long FLAG = mismatch() == null ? find(NAME) : 0;

    private static int suspensions;

    private Verification() {}

    /** Why classes cannot skip the verifier on this JDK, or null if they can. */
    public static @Nullable String mismatch() {
        return JdkCheck.mismatch(Feature.VERIFIER, () -> find(NAME));
    }

    /** Each call must be followed by one of {@link #resume}. */
    public static synchronized void suspend() {
        if (suspensions++ == 0 && FLAG != 0) {
            UNSAFE.putBooleanVolatile(null, FLAG, false);
        }
    }

    public static synchronized void resume() {
        if (--suspensions == 0 && FLAG != 0) {
            UNSAFE.putBooleanVolatile(null, FLAG, true);
        }
    }

    /** The address of a boolean flag that is on, or 0 if it is off. */
    private static long find(String name) {
        long size = UNSAFE.getLong(entry("Type", "JVMFlag", null) + exported("TypeEntrySizeOffset"));
        long nameOffset = UNSAFE.getLong(entry("Struct", "JVMFlag", "_name") + exported("StructEntryOffsetOffset"));
        long valueOffset = UNSAFE.getLong(entry("Struct", "JVMFlag", "_addr") + exported("StructEntryOffsetOffset"));
        long flags = UNSAFE.getAddress(
                UNSAFE.getAddress(entry("Struct", "JVMFlag", "flags") + exported("StructEntryAddressOffset")));
        for (long flag = flags; UNSAFE.getAddress(flag + nameOffset) != 0; flag += size) {
            if (isText(UNSAFE.getAddress(flag + nameOffset), name)) {
                long value = UNSAFE.getAddress(flag + valueOffset);
                return UNSAFE.getByte(value) == 1 ? value : 0;
            }
        }
        throw new LinkageError("this JDK has no flag " + name);
    }

    /** The row about a C++ type, or about one of its fields. A row without a type ends the table. */
    private static long entry(String table, String type, @Nullable String field) {
        long typeName = exported(table + "EntryTypeNameOffset");
        long fieldName = field == null ? 0 : exported(table + "EntryFieldNameOffset");
        long stride = exported(table + "EntryArrayStride");
        for (long row = exported(table + "s"); UNSAFE.getAddress(row + typeName) != 0; row += stride) {
            if (isText(UNSAFE.getAddress(row + typeName), type)
                    && (field == null || isText(UNSAFE.getAddress(row + fieldName), field))) {
                return row;
            }
        }
        throw new LinkageError("this JDK does not describe " + type);
    }

    private static long exported(String name) {
        Object libraries = StaticField.value(
                Assumption.BOOT_LIBRARIES.applies() ? Assumption.BOOT_LIBRARIES : Assumption.OLD_BOOT_LIBRARIES);
        long address = (Long) requireNonNull(JdkMembers.call(libraries, Assumption.FIND_SYMBOL, "gHotSpotVM" + name));
        if (address == 0 || UNSAFE.addressSize() != Long.BYTES) {
            throw new LinkageError("this JDK does not export " + name);
        }
        return UNSAFE.getLong(address);
    }

    private static boolean isText(long address, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (UNSAFE.getByte(address + i) != text.charAt(i)) {
                return false;
            }
        }
        return UNSAFE.getByte(address + text.length()) == 0;
    }
}
