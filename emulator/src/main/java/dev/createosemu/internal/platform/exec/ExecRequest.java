package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.text.Bytes;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A program to start, with no shell in between, and new values for some of the sandbox's envs. */
public record ExecRequest(String command, List<String> args, Map<String, String> env) {
  public boolean holdsNul() {
    return Stream.of(List.of(command), args, env.keySet(), env.values())
        .flatMap(Collection::stream)
        .anyMatch(text -> text.indexOf('\0') >= 0);
  }

  public JobSpec toSpec(Map<String, String> environment) {
    if (holdsNul()) {
      throw Errno.EINVAL.exception();
    }
    return JobSpec.of(
        Stream.concat(Stream.of(command), args.stream()).map(Bytes::fromText).toList(),
        environment);
  }
}
