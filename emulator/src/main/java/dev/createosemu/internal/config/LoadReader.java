package dev.createosemu.internal.config;

import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import java.util.List;

/** Reads loads and load profiles. */
public final class LoadReader {
  private static final List<String> PROFILES = List.of("steady", "ramp", "bursts");

  private LoadReader() {}

  public static boolean isProfile(Value value) {
    return PROFILES.stream().anyMatch(value.node()::has);
  }

  public static Load load(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(
                "cpu_cores", "memory_bytes", "egress_bytes_per_second", "ingress_bytes_per_second");
    return new Load(
        fields.optional("cpu_cores").map(Value::number).orElse(0.0),
        fields.size("memory_bytes"),
        fields.size("egress_bytes_per_second"),
        fields.size("ingress_bytes_per_second"));
  }

  public static LoadProfile profile(Value value) {
    String kind = value.fields().onlyOneOf(PROFILES);
    Value body = value.child(kind);
    return switch (kind) {
      case "steady" -> LoadProfile.steady(load(body));
      case "ramp" -> ramp(body.fields().allowing("from", "to", "over"));
      default -> bursts(body.fields().allowing("base", "peak", "every", "lasting"));
    };
  }

  private static LoadProfile ramp(Fields fields) {
    return LoadProfile.ramp(
        fields.optional("from").map(LoadReader::load).orElse(Load.NONE),
        load(fields.required("to")),
        fields.required("over").duration());
  }

  private static LoadProfile bursts(Fields fields) {
    return LoadProfile.bursts(
        fields.optional("base").map(LoadReader::load).orElse(Load.NONE),
        load(fields.required("peak")),
        fields.required("every").duration(),
        fields.required("lasting").duration());
  }
}
