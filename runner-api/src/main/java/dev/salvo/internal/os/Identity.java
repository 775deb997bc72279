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

    /** Null if neither is given. Otherwise it tries the change once, and throws {@link SalvoException} if that fails. */
    public static @Nullable Identity of(@Nullable Integer uid, @Nullable Integer gid) {
        if (uid == null && gid == null) {
            return null;
        }
        int user = uid != null ? uid : ask(List.of("id", "-u"), -1);
        int group = gid != null ? gid : ask(List.of("id", "-g", Integer.toString(user)), user);
        Identity identity = new Identity(user, group, prefix(user, group));
        List<String> trial = new ArrayList<>(identity.prefix);
        trial.addAll(List.of("/bin/sh", "-c", ":"));
        Answer answer = run(trial);
        if (!answer.succeeded()) {
            throw new SalvoException(
                    "cannot run jobs as uid " + user + " and gid " + group + ", which takes root: " + answer.text());
        }
        return identity;
    }

    /** Hands a file or folder over to this user alone. */
    public void own(Path path) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
        Files.setAttribute(path, "unix:uid", uid);
    }

    private static List<String> prefix(int user, int group) {
        String setpriv = Platform.findTool("setpriv");
        if (setpriv != null) {
            return List.of(setpriv, "--reuid=" + user, "--regid=" + group, "--clear-groups", "--");
        }
        String chroot = Platform.MAC ? null : Platform.findTool("chroot");
        if (chroot == null) {
            throw new SalvoException("changing the user or group takes setpriv or GNU chroot, and neither was found");
        }
        return List.of(chroot, "--userspec=+" + user + ":+" + group, "--groups=", "--skip-chdir", "/");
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
