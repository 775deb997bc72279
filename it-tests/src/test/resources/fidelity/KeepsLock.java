import java.nio.channels.*;
import java.nio.file.*;

/** A file lock is released with the script; the case runs twice. */
public class KeepsLock {
    static FileLock held;

    public static void main(String[] args) throws Exception {
        held = FileChannel.open(Path.of("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE).tryLock();
        System.out.println(held != null);
    }
}
