package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartOrderIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aTestRunsAfterAHiddenServerAndAStepAndDecidesTheRun() {
        box.script("Db", "touch(\"up\"); System.err.println(\"port: 5432\"); hang();");
        Ended ended = box.shell("""
                $SALVO -k -s first -n test,db:seed,db --hide db --ready 'db:port: \\d+' \
                  --after test:db:seed --after db:seed:db 'sh:cat seeded; exit 5' 'sh:ls up >seeded' Db.java""");
        assertThat(ended.exited(5).out()).isEqualTo("[test] up\n");
    }

    @Test
    void jobsAfterOneThatFailsAreSkippedWithTheReason() {
        Ended ended = box.shell("$SALVO -n db,test --ready db:up --after test:db 'sh:exit 37' 'sh:touch ran'");
        assertThat(ended.exited(37).err()).contains("test was skipped because db failed before it was ready");
        assertThat(box.path("ran")).doesNotExist();
    }

    @Test
    void killOthersStartsAllJobsOrSaysWhichItCannot() {
        box.script("Web", "await(\"db\");");
        box.script("Db", "touch(\"db\"); hang();");
        box.salvo("--workers", "1", "-k", "-s", "first", "Web.java", "Db.java").exited(0);
        assertThat(box.salvo("-k", "-j1", "sh:true", "sh:true").err()).contains("1 of the 2 jobs can never start");
    }

    @Test
    void aShardKeepsJobsTogetherAndARerunBringsBackTheirServer() {
        String command = "$SALVO -g -n other,db,build,test --ready db:up --after 3:1,build --report report.json ";
        String jobs = " --shell 'echo other' 'echo up' 'echo built' 'echo tested; test -e fixed'";
        assertThat(box.shell(command + "--shard 1/2" + jobs).exited(1).lines())
                .containsExactly("[db] up", "[build] built", "[test] tested");
        box.write("fixed", "");
        assertThat(box.shell(command + "--rerun-failed report.json" + jobs)
                        .exited(0)
                        .lines())
                .containsExactly("[db] up", "[test] tested");
    }
}
