package dev.salvo.internal.launch;

import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Execution;
import dev.salvo.internal.schedule.Launcher;
import dev.salvo.internal.schedule.Loop;

/** The scheduler's way into this package: it owns the pool, and sends each attempt off as a {@link Dispatch}. */
public final class Dispatcher implements Launcher {
    final Workplace workplace;
    final Loop loop;
    final Gateway gateway;
    final Pool pool;
    final CompileAhead ahead;

    public Dispatcher(Workplace workplace, Loop loop) {
        this.workplace = workplace;
        this.loop = loop;
        this.gateway = new Gateway(workplace);
        this.pool = new Pool(workplace, gateway, loop);
        this.ahead = new CompileAhead(workplace, pool);
    }

    @Override
    public Execution launch(Attempt attempt, boolean crowded) {
        Dispatch dispatch = new Dispatch(attempt, crowded, this);
        dispatch.plan();
        return dispatch;
    }

    /** Ends every agent, and waits for that. No attempt may be running. */
    public void close() {
        pool.close();
        gateway.close();
    }
}
