package dev.salvo.cli.shards;

import dev.salvo.SalvoException;

/** One of several parts of a run. The index counts from 1. */
public record Shard(int index, int total) {
    public static Shard parse(String text) {
        if (!text.matches("[0-9]{1,9}/[0-9]{1,9}")) {
            throw new SalvoException("'" + text + "' is neither auto nor of the form K/N, such as 1/4");
        }
        int slash = text.indexOf('/');
        Shard shard =
                new Shard(Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
        if (shard.index < 1 || shard.index > shard.total) {
            throw new SalvoException("there is no shard " + text + "; K counts from 1 to N");
        }
        return shard;
    }

    @Override
    public String toString() {
        return index + "/" + total;
    }
}
