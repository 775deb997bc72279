package dev.salvo.internal.testing.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BuildIdentityTest {
    private static final BuildIdentity LAST = identity(List.of("-Pci"), Map.of("A", "1", "TOKEN", "secret"));

    private static BuildIdentity identity(List<String> arguments, Map<String, String> variables) {
        return new BuildIdentity("/project", List.of("mvn"), arguments, variables);
    }

    @Test
    void theSameBuildHasNoChange() {
        assertThat(identity(List.of("-Pci"), Map.of("TOKEN", "secret", "A", "1"))
                        .changeSince(LAST))
                .isNull();
    }

    @Test
    void aVariableThatIsChangedAddedOrRemovedIsNamedWithoutItsValue() {
        assertThat(identity(LAST.arguments(), Map.of("A", "1", "TOKEN", "other"))
                        .changeSince(LAST))
                .isEqualTo("the variable TOKEN has changed");
        assertThat(identity(LAST.arguments(), Map.of("B", "", "TOKEN", "secret"))
                        .changeSince(LAST))
                .isEqualTo("the variable A and 1 more have changed");
    }

    @Test
    void digestsTellWhichComponentHasChanged() {
        assertThat(identity(List.of("-P", "ci"), LAST.variables()).changeSince(LAST.digests()))
                .isEqualTo("the arguments have changed");
        assertThat(identity(LAST.arguments(), Map.of()).changeSince(LAST.digests()))
                .isEqualTo("an environment variable has changed");
        assertThat(new BuildIdentity("/project", List.of("mvnw"), LAST.arguments(), LAST.variables()).changeSince(LAST))
                .isEqualTo("Maven, the JDK or the user has changed");
    }
}
