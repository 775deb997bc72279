package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.SalvoException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user and group that jobs run as, when those are not the coordinator's.
 *
 * @param prefix the command that switches to them and then runs its remaining arguments
 */
public record Identity(int uid, int gid, List<String> prefix) {
    /** Prints a process's ids with the shell alone, since a small image may have no {@code id}. */
    private static final String SHOW_IDS =
            "while read -r key ids; do case $key in Uid: | Gid: | Groups:) echo $ids;; esac;"
                    + " done </proc/self/status";

    /** Null if neither is given. Otherwise it tries the change once, and throws {@link SalvoException} if that fails. */
    public static @Nullable Identity of(@Nullable Integer uid, @Nullable Integer gid) {
        if (uid == null && gid == null) {
            return null;
        }
        int user = uid != null ? uid : ask(List.of("id", "-u"), -1);
        int group = gid != null ? gid : ask(List.of("id", "-g", Integer.toString(user)), user);
        String failure = "none of setpriv, chroot and nsenter was found";
        List<List<String>> prefixes = prefixes(Integer.toUnsignedString(user), Integer.toUnsignedString(group));
        for (List<String> prefix : prefixes) {
            List<String> trial = new ArrayList<>(prefix);
            trial.addAll(List.of("/bin/sh", "-c", SHOW_IDS));
            Answer answer = run(trial);
            if (answer.succeeded() && isOnly(answer.text(), user, group)) {
                return new Identity(user, group, prefix);
            }
            // A tool that does not know the options says less about the cause than one that was refused.
            if (prefix.equals(prefixes.get(0)) || failure.contains("Usage:")) {
                failure = answer.text();
            }
        }
        throw new SalvoException(
                "cannot run jobs as uid " + user + " and gid " + group + ", which takes root: " + failure);
    }

    /** Hands a file or folder over to this user alone. */
    public void own(Path path) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
        Files.setAttribute(path, "unix:uid", uid);
    }

    /** BusyBox has tools of all three names, of which only the last can change the user. */
    private static List<List<String>> prefixes(String user, String group) {
        List<List<String>> prefixes = new ArrayList<>();
        for (List<String> command : List.of(
                List.of("setpriv", "--reuid=" + user, "--regid=" + group, "--clear-groups", "--"),
                List.of("chroot", "--userspec=+" + user + ":+" + group, "--groups=", "--skip-chdir", "/"),
                List.of("nsenter", "-F", "-S", user, "-G", group, "--"))) {
            String tool = Platform.MAC ? null : Platform.findTool(command.get(0));
            if (tool != null) {
                List<String> prefix = new ArrayList<>(command);
                prefix.set(0, tool);
                prefixes.add(List.copyOf(prefix));
            }
        }
        return prefixes;
    }

    /** The kernel lists four user ids, four group ids, and then any further groups. */
    private static boolean isOnly(String ids, int user, int group) {
        return ids.matches(
                "(%s ){4}%2$s( %2$s){3,}".formatted(Integer.toUnsignedString(user), Integer.toUnsignedString(group)));
    }

    private static int ask(List<String> command, int otherwise) {
        Answer answer = run(command);
        return answer.succeeded() ? Integer.parseUnsignedInt(answer.text()) : otherwise;
    }

    private record Answer(boolean succeeded, String text) {}

    private static Answer run(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String text = new String(process.getInputStream().readAllBytes(), UTF_8)
                    .strip()
                    .replace('\n', ' ');
            return new Answer(ChildProcess.waitFor(process) == 0, text);
        } catch (IOException e) {
            return new Answer(false, ErrorMessages.describe(e));
        }
    }
}
