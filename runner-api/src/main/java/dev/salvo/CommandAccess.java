package dev.salvo;

import dev.salvo.internal.access.Client;
import dev.salvo.internal.access.Inputs;
import dev.salvo.internal.access.LibraryAccess;

/** Lets the command do what only a daemon and a watch need, without making that public. */
final class CommandAccess extends LibraryAccess {
    @Override
    public boolean fits(Salvo pool, Salvo.Builder builder) {
        return builder.settings().equals(pool.coordinator().context().settings());
    }

    @Override
    public void serve(Salvo pool, Salvo.Builder builder, Client client) {
        pool.coordinator().serve(client, builder.style());
    }

    @Override
    public void dismissClient(Salvo pool) {
        pool.coordinator().context().dismissClient();
    }

    @Override
    public Inputs inputs(Salvo pool, Job job) {
        return job.spec().kind().inputs(job.spec(), pool.coordinator().context());
    }
}
