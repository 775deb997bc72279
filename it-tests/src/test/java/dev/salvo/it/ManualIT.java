package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true: runs the commands of its guides, and checks its links and its list of options. */
class ManualIT {
    private static final Path DOCS = Sandbox.PROJECT.resolve("docs");

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** The commands of the blocks marked {@code console} run in a copy of the folder that the guide tells its reader to go to. */
    @ParameterizedTest
    @MethodSource("guides")
    void aGuideOpensWithACommandAndEachCommandPrintsWhatItShows(Path guide) throws IOException {
        String text = Files.readString(guide);
        assertThat(text).containsPattern("\\A# .*\n\n```console\n\\$ ");
        String folder = groups("go\\s+to\\s+\\[(docs/examples/\\w+)]", text).get(0);
        box.env("EXAMPLE", Sandbox.PROJECT.resolve(folder).toString())
                .env("PATH", Sandbox.SALVO.getParent() + ":" + Sandbox.JDK.resolve("bin") + ":" + System.getenv("PATH"))
                .env("GIT_CONFIG_GLOBAL", "/dev/null")
                .shell("mkdir -p " + folder + " && cp -R \"$EXAMPLE\"/. " + folder + " && rm -rf " + folder + "/target")
                .exited(0);
        Files.createSymbolicLink(box.path("runner-cli"), Sandbox.PROJECT.resolve("runner-cli"));

        for (String block : groups("(?ms)^```console\n(.*?)^```", text)) {
            for (MatchResult step : matches("(?m)^\\$ (.*)\n((?:(?!\\$ ).*\n)*)", block)) {
                String printed = box.shell("exec 2>&1; cd " + folder + "; " + step.group(1))
                        .out();
                assertThat(withoutTimes(printed)).as(step.group(1)).isEqualTo(withoutTimes(step.group(2)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("guides")
    void theJavaCodeOfAGuideIsPartOfAnExample(Path guide) throws IOException {
        StringBuilder examples = new StringBuilder();
        for (Path file : files(DOCS.resolve("examples"), "(?!.*/target/).*(\\.java|/commands/[\\w-]+)")) {
            examples.append(Files.readString(file));
        }
        String code = examples.toString().replaceAll("\\s", "");
        assertThat(groups("(?ms)^```java\n(.*?)^```", Files.readString(guide)))
                .allMatch(block -> code.contains(block.replaceAll("\\s", "")));
    }

    @Test
    void everyLinkLeadsToAFileAndAHeadingThatExist() throws IOException {
        List<Path> pages = new ArrayList<>(files(DOCS, ".*\\.md"));
        pages.addAll(List.of(Sandbox.PROJECT.resolve("README.md"), Sandbox.PROJECT.resolve("CONTRIBUTING.md")));
        List<String> broken = new ArrayList<>();
        List<Path> linked = new ArrayList<>();
        for (Path page : pages) {
            for (MatchResult link : matches("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)", prose(page))) {
                Path target = link.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(link.group(1)).normalize();
                if (Files.notExists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(Sandbox.PROJECT.relativize(page) + ": " + link.group());
                } else if (!target.equals(page)) {
                    linked.add(target);
                }
            }
        }
        assertThat(broken).isEmpty();
        assertThat(linked).as("the pages that another one links to").containsAll(files(DOCS, ".*\\.md"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "test --help", "merge --help"})
    void theHelpFitsATerminalAndTheReferenceHasEachOfItsOptions(String command) throws IOException {
        String help = box.salvo(command.split(" ", -1)).exited(0).out();
        assertThat(help.lines()).allMatch(line -> line.length() <= 80);

        List<String> documented = new ArrayList<>();
        for (Path page : files(DOCS.resolve("reference"), ".*\\.md")) {
            documented.addAll(groups("`(--?[\\w-]+)", prose(page)));
        }
        assertThat(groups("(?m)^  (-[\\w-]+(?:, -[\\w-]+)*)", help).stream()
                        .flatMap(names -> Stream.of(names.split(", ", -1))))
                .hasSizeGreaterThan(20)
                .isSubsetOf(documented);
    }

    static List<Path> guides() throws IOException {
        return files(DOCS.resolve("guides"), ".*\\.md");
    }

    /** Whether a merge calls a class too long also depends on the times. */
    private static String withoutTimes(String output) {
        return output.replaceAll("(?m)^.* more than a fair share .*\n", "").replaceAll("\\d+\\.\\d+s\\b", "TIME");
    }

    /** The anchors that GitHub makes of a page's headings. */
    private static List<String> anchors(Path page) throws IOException {
        return groups("(?m)^#+ (.*)", prose(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
    }

    private static List<Path> files(Path folder, String pattern) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> ("/" + folder.relativize(file)).matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    private static List<String> groups(String regex, String text) {
        return matches(regex, text).stream().map(match -> match.group(1)).toList();
    }

    private static List<MatchResult> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().toList();
    }
}
