package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.image.Boot;
import dev.createosemu.internal.guest.os.Launch;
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

  /** The agent finds programs on the base {@code PATH}, even when the sandbox's envs replace it. */
  public Launch toLaunch(Map<String, String> environment) {
    if (holdsNul()) {
      throw Errno.EINVAL.exception();
    }
    return Launch.of(Stream.concat(Stream.of(command), args.stream()).map(Bytes::fromText).toList())
        .searchPath(Boot.BASE_PATH)
        .withoutShellFallback()
        .environment(environment);
  }
}
