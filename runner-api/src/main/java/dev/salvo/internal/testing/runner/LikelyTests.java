package dev.salvo.internal.testing.runner;

import dev.salvo.internal.testing.Declarations;
import dev.salvo.internal.testing.Declarations.Declared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Judges by their class files which classes hold tests, for a tool that finds out only as it runs them. A wrong guess loses
 * no test: a class that is passed over runs with another, and one that is wrongly taken has an empty row.
 */
final class LikelyTests {
    private static final Pattern TEST_ANNOTATION = Pattern.compile(
            "(org/junit/|org/testng/|net/jqwik/|com/tngtech/archunit/).*"
                    + "(Test|TestFactory|TestTemplate|Theory|RunWith|Suite|Factory|Property|Example|AnalyzeClasses)|.*Test");
    private static final Pattern TEST_SUPERCLASS = Pattern.compile(".*(Test|Spec|Suite)[^/]*");

    private final Declarations declarations;

    /** It answers for these classes only. */
    LikelyTests(Collection<String> classes, List<Path> folders) throws IOException {
        declarations = Declarations.of(classes, folders);
    }

    /** A class that is in none of the folders comes from a jar, whose tests the build has asked for. */
    boolean holdsTests(String className) {
        Declared declared = declarations.find(className);
        return declared == null || isRunnable(declared, new HashSet<>());
    }

    /** Whether a test of the class depends on one in another class, as TestNG allows. */
    boolean dependsOnOthers(String className) {
        Declared declared = declarations.find(className);
        return declared != null
                && (declared.elements().entrySet().stream()
                                .anyMatch(element -> namesOthers(element.getKey(), element.getValue()))
                        || declared.parents().stream().limit(1).anyMatch(this::dependsOnOthers));
    }

    private static boolean namesOthers(String element, List<String> values) {
        return element.endsWith(".dependsOnGroups")
                || (element.endsWith(".dependsOnMethods") && values.stream().anyMatch(method -> method.contains(".")));
    }

    /** An inner class of an abstract one runs only as a part of a subclass. */
    private boolean isRunnable(Declared declared, Set<String> seen) {
        if (!declared.isAbstract() && declaresTests(declared, new HashSet<>())) {
            return true;
        }
        for (Map.Entry<String, Boolean> member : declared.members().entrySet()) {
            boolean runsByItself = member.getValue() || !declared.isAbstract();
            Declared nested = runsByItself && seen.add(member.getKey()) ? declarations.find(member.getKey()) : null;
            if (nested != null && isRunnable(nested, seen)) {
                return true;
            }
        }
        return false;
    }

    /** Looks at what it inherits too, and at its annotations, which may be the project's own names for {@code @Test}. */
    private boolean declaresTests(Declared declared, Set<String> seen) {
        if (declared.annotations().stream().anyMatch(TEST_ANNOTATION.asMatchPredicate())
                || declared.methods().stream().anyMatch(method -> method.startsWith("suite()Ljunit/framework/"))) {
            return true;
        }
        for (String parent : declared.parents()) {
            Declared known = declarations.find(parent);
            if (known == null ? TEST_SUPERCLASS.matcher(parent).matches() : seen.add(parent) && inherits(known, seen)) {
                return true;
            }
        }
        for (String annotation : declared.annotations()) {
            Declared known = seen.add(annotation) ? declarations.find(annotation) : null;
            if (known != null && declaresTests(known, seen)) {
                return true;
            }
        }
        return false;
    }

    private boolean inherits(Declared parent, Set<String> seen) {
        boolean hasInnerClasses = parent.isAbstract() && parent.members().containsValue(false);
        return hasInnerClasses || declaresTests(parent, seen);
    }
}
