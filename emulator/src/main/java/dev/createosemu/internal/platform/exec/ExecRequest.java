package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.text.Text;
import java.util.Collection;
import java.util.LinkedHashMap;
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

  /** Returns what it runs with: the base, then the sandbox's envs, then its own. */
  public Map<String, String> environmentIn(Sandbox sandbox, Secrets secrets) {
    Map<String, String> declared = sandbox.origin().envs();
    secrets.addEnvs(declared);
    secrets.addEnvs(env);
    for (String key : env.keySet()) {
      if (!declared.containsKey(key)) {
        throw Refusal.invalid(
            "invalid request: env key %s was not declared at sandbox creation"
                .formatted(Text.quote(key)));
      }
    }
    Map<String, String> environment = new LinkedHashMap<>(Agent.ENVIRONMENT);
    declared.forEach(
        (key, value) ->
            environment.put(Bytes.fromText(key), Bytes.fromText(env.getOrDefault(key, value))));
    return environment;
  }
}
