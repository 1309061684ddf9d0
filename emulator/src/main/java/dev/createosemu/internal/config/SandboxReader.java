package dev.createosemu.internal.config;

import dev.createosemu.PastUsage;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxStatus;
import java.time.Duration;
import java.util.function.BiFunction;

/** Reads sandboxes to start with, and past usage. */
public final class SandboxReader {
  private SandboxReader() {}

  public static SandboxSpec sandbox(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(
                "status",
                "account",
                "name",
                "shape",
                "rootfs",
                "labels",
                "envs",
                "ingress_enabled",
                "auto_pause_after",
                "timeout_minutes",
                "sigterm_before_expiry",
                "load",
                "files");
    SandboxSpec spec =
        fields.apply(
            "status",
            SandboxSpec.running(),
            (it, v) -> SandboxSpec.of(v.choice(SandboxStatus.values())));
    spec = fields.apply("account", spec, (it, v) -> it.forAccount(v.text()));
    spec = fields.apply("name", spec, (it, v) -> it.withName(v.text()));
    spec = fields.apply("shape", spec, (it, v) -> it.withShape(v.text()));
    spec = fields.apply("rootfs", spec, (it, v) -> it.withRootfs(v.text()));
    spec = fields.apply("labels", spec, (it, v) -> v.foldTexts(it, SandboxSpec::withLabel));
    spec = fields.apply("envs", spec, (it, v) -> v.foldTexts(it, SandboxSpec::withEnv));
    spec = fields.apply("ingress_enabled", spec, (it, v) -> it.withIngress(v.flag()));
    spec = fields.apply("auto_pause_after", spec, (it, v) -> it.withAutoPause(v.duration()));
    spec =
        fields.apply(
            "timeout_minutes",
            spec,
            (it, v) -> it.withTimeout(Duration.ofMinutes(v.smallNumber())));
    spec =
        fields.apply(
            "sigterm_before_expiry", spec, (it, v) -> it.withSigtermBeforeExpiry(v.flag()));
    spec = fields.apply("load", spec, (it, v) -> it.withLoad(LoadReader.profile(v)));
    return fields.apply("files", spec, SandboxReader::withFiles);
  }

  public static PastUsage pastUsage(Value value) {
    Fields fields = value.fields().allowing("days", "sandboxes_per_day", "account");
    PastUsage month = PastUsage.month();
    PastUsage usage =
        PastUsage.of(
            fields.optional("days").map(Value::smallNumber).orElse((int) month.span().toDays()),
            fields
                .optional("sandboxes_per_day")
                .map(Value::smallNumber)
                .orElse(month.sandboxesPerDay()));
    return fields.apply("account", usage, (it, v) -> it.forAccount(v.text()));
  }

  /** Reads a path and its content, and gives them to whatever takes a file. */
  public static <T> T file(Value value, BiFunction<String, byte[], T> taker) {
    Fields file = value.fields().allowing("path", "content", "content_base64");
    return taker.apply(file.required("path").text(), file.bytes("content"));
  }

  private static SandboxSpec withFiles(SandboxSpec spec, Value files) {
    return files.fold(spec, (it, file) -> file(file, it::withFile));
  }
}
