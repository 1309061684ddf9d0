package dev.createosemu.internal.control.explore;

import dev.createosemu.Fault;
import java.util.List;
import java.util.stream.Stream;

/**
 * One way in which the service could fail a run.
 *
 * @param name such as {@code POST /v1/sandboxes #1: reply lost}
 * @param faults one, or two if the second strikes what the first caused
 */
public record FailurePoint(String name, List<Fault> faults) {
  static final String THEN = ", then ";

  FailurePoint then(FailurePoint next) {
    return new FailurePoint(
        name + THEN + next.name, Stream.concat(faults.stream(), next.faults.stream()).toList());
  }
}
