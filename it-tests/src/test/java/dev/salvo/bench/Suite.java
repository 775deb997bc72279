package dev.salvo.bench;

/** Rows of the benchmark that share a workload. */
interface Suite {

    /** The word that picks it on the command line. */
    String name();

    void run(Bench bench) throws Exception;
}
