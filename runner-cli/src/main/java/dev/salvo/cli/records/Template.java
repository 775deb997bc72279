package dev.salvo.cli.records;

import java.util.List;

/**
 * What a job was made from by {@code --replace}. A report holds it so that the job can be made again: the source and the
 * arguments that a result shows are for people.
 *
 * @param number the job's number, from 1
 */
public record Template(String source, List<String> arguments, List<String> values, int number) {}
