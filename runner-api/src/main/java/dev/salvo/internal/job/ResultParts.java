package dev.salvo.internal.job;

import dev.salvo.Result;
import java.util.List;

/**
 * A job's value that can be listed in parts once the job has its result, as a test class's log can be listed in tests.
 *
 * @param <T> the type of a part
 */
public interface ResultParts<T> {
    List<T> parts(Result result);
}
