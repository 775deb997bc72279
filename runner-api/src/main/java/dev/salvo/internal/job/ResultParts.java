package dev.salvo.internal.job;

import dev.salvo.Result;
import java.util.List;

/**
 * A job's value that can be split into parts once the job has ended, as a test class's log is into test cases.
 *
 * @param <T> the type of a part
 */
public interface ResultParts<T> {
    List<T> parts(Result result);
}
