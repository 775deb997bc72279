package dev.salvo.internal.kind.call;

import dev.salvo.internal.job.JobSpec;
import org.jspecify.annotations.Nullable;

/** Starts calls: on the pool itself, or from within one of its tasks. All else is built on this. It is thread-safe. */
public interface Caller {
    /** Returns what stops the call. The replies never come on the calling thread. */
    Runnable start(Request request, Replies replies);

    /** Does the same for any other job. */
    Runnable start(JobSpec job, WorkerContext workerContext, Replies replies);

    /** Throws {@link dev.salvo.SalvoException} if the job could not start. */
    void check(JobSpec job);

    int workers();

    int concurrency();

    /** What replies must pass, or null if agents are trusted. */
    @Nullable
    UntrustedFilter filter();

    /** Takes what a call sends, in order and from one thread at a time. */
    interface Replies {
        /** Takes a note of {@link NoteType#RESULTS} or {@link NoteType#NOTE}, whole. */
        void received(byte[] note);

        /** Called exactly once, last. */
        void ended(CallOutcome outcome);
    }
}
