package dev.salvo.internal.launch;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.internal.agent.scan.Scan;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Execution;
import dev.salvo.internal.schedule.Launcher;
import dev.salvo.internal.schedule.Loop;
import dev.salvo.internal.schedule.Outcome;
import dev.salvo.internal.wire.Level;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Asks a job's kind where it is to run, and follows that launch through any fallback. */
public final class Dispatcher implements Launcher {
    private final Workplace workplace;
    private final Loop loop;
    private final Pool pool;

    public Dispatcher(Workplace workplace, Loop loop) {
        this.workplace = workplace;
        this.loop = loop;
        this.pool = new Pool(workplace, loop);
    }

    @Override
    public Execution launch(Attempt attempt, boolean crowded) {
        Dispatch dispatch = new Dispatch(attempt, crowded);
        dispatch.plan();
        return dispatch;
    }

    /** Ends every agent, and waits for that. No attempt may be running. */
    public void close() {
        pool.close();
    }

    static String explain(Throwable failure) {
        Throwable cause = failure instanceof CompletionException || failure instanceof UncheckedIOException
                ? Objects.requireNonNullElse(failure.getCause(), failure)
                : failure;
        if (cause instanceof UncheckedIOException) {
            return explain(cause);
        }
        if (cause instanceof IOException io) {
            return Problems.describe(io);
        }
        return cause instanceof SalvoException ? String.valueOf(cause.getMessage()) : cause.toString();
    }

    /** One attempt on its way. It stands for whichever execution is the current one. */
    private final class Dispatch implements Execution {
        private final Attempt attempt;
        private final boolean crowded;
        private @Nullable Execution current;
        private @Nullable Signal stopped;
        private boolean offeredAgain;

        Dispatch(Attempt attempt, boolean crowded) {
            this.attempt = attempt;
            this.crowded = crowded;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The stage handles both ways in which planning can end.
        void plan() {
            CompletableFuture<Launch> planned;
            try {
                planned = attempt.spec().work().plan(attempt.spec(), workplace);
            } catch (IOException | RuntimeException e) {
                planned = CompletableFuture.failedFuture(e);
            }
            planned.whenComplete((launch, failure) -> loop.post(() -> {
                // Had it been stopped while it was planned, it would have ended there and then.
                if (stopped == null) {
                    follow(failure == null ? launch : new Launch.Refused(explain(failure)));
                }
            }));
        }

        private void follow(Launch launch) {
            if (launch instanceof Launch.OnAgent onAgent && isGivenDescriptor(onAgent)) {
                fallBack(onAgent, "it is given the path of a descriptor");
            } else if (launch instanceof Launch.OnAgent onAgent) {
                offer(onAgent, crowded && onAgent.use() == Launch.Use.SHAREABLE);
            } else if (launch instanceof Launch.Spawn spawn) {
                current = ProcessExecution.start(attempt, spawn, workplace, loop);
            } else if (launch instanceof Launch.Refused refused) {
                attempt.ended(Outcome.failed(refused.reason()));
            }
        }

        /** The scan sees {@code /dev/stdin} in a script's text, but not in its arguments or properties. */
        private boolean isGivenDescriptor(Launch.OnAgent launch) {
            return launch.use() != Launch.Use.ONCE
                    && launch.agent().tenants().isEmpty()
                    && (attempt.spec().arguments().stream().anyMatch(Scan::namesDescriptor)
                            || launch.agent().jvmOptions().stream().anyMatch(Scan::namesDescriptor));
        }

        private void fallBack(Launch.OnAgent launch, String why) {
            follow(launch.fallback().apply(why));
            if (current instanceof Placement fallback) {
                fallback.whyFresh = why;
            }
        }

        private void offer(Launch.OnAgent launch, boolean shared) {
            Placement placement = new Placement(attempt, launch, shared, (needs, why) -> {
                if (stopped != null) {
                    attempt.ended(Outcome.of(stopped));
                } else if (needs == Level.FRESH) {
                    fallBack(launch, why);
                } else if (needs != null) {
                    offer(launch, false);
                } else if (offeredAgain) {
                    attempt.ended(Outcome.failed(why + " before the job began, as had another"));
                } else {
                    offeredAgain = true;
                    offer(launch, false);
                }
            });
            current = placement;
            pool.place(placement);
        }

        @Override
        public void signal(Signal signal) {
            boolean first = stopped == null;
            stopped = signal;
            if (current != null) {
                current.signal(signal);
            } else if (first) {
                loop.post(() -> attempt.ended(Outcome.of(signal)));
            }
        }

        @Override
        public void consumed(int bytes) {
            requireNonNull(current).consumed(bytes);
        }

        @Override
        public void send(byte[] data) {
            requireNonNull(current).send(data);
        }
    }
}
