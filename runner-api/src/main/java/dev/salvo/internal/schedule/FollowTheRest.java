package dev.salvo.internal.schedule;

import dev.salvo.Result;
import dev.salvo.internal.job.JobKind;
import java.util.BitSet;
import java.util.List;

/** Holds the jobs whose kind {@linkplain JobKind#followsTheRest follows the rest}, until all others have passed. */
final class FollowTheRest implements Policy {
    private final BitSet followers = new BitSet();
    private int others;

    FollowTheRest(List<JobState> jobs) {
        for (JobState job : jobs) {
            followers.set(job.index(), job.spec().kind().followsTheRest());
        }
        others = jobs.size() - followers.cardinality();
    }

    @Override
    public void submitted(HeldJobs held) {
        if (others > 0) {
            held.hold(followers::get);
        }
    }

    @Override
    public void reported(Result result, HeldJobs held) {
        if (followers.get(result.index())) {
            return;
        }
        if (result.status() != Result.Status.PASSED) {
            held.skip(followers::get, "an earlier job did not pass");
        } else if (--others == 0) {
            held.release(followers::get);
        }
    }
}
