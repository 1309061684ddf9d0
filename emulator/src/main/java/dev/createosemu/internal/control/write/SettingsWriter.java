package dev.createosemu.internal.control.write;

import dev.createosemu.AccountSettings;
import dev.createosemu.Budget;
import dev.createosemu.Limit;
import dev.createosemu.Settings;
import dev.createosemu.ShapeSettings;
import dev.createosemu.internal.platform.Text;
import java.time.Instant;
import java.util.Map;

/** Writes settings, so that laying them over the defaults gives the same settings again. */
public final class SettingsWriter {
  private SettingsWriter() {}

  public static Document settings(Settings settings) {
    Document document =
        Document.of("revision", settings.revision().toString())
            .with(
                "clock",
                Document.of("mode", settings.clockMode())
                    .with("start", settings.clockStart().map(Instant::toString)))
            .with("plan", settings.plan())
            .with("limits", limits(settings.limits()))
            .with("accounts", settings.accounts().stream().map(SettingsWriter::account).toList())
            .with("region", settings.region())
            .with("bearer_dialect", settings.bearerDialect())
            .with("ingress_domain", settings.ingressDomain())
            .with("egress_presets", settings.egressPresets())
            .with("rate_limit", settings.rateLimit())
            .with("auto_top_up", settings.autoTopUp())
            .with("max_sandbox_age", settings.maxSandboxAge())
            .with("strict_templates", settings.strictTemplates())
            .with("strict_commands", settings.strictCommands())
            .with("id_prefix", settings.idPrefix())
            .with("maintenance", settings.maintenance())
            .with("ready", settings.ready())
            .with("hosts", hosts(settings))
            .with("budgets", budgets(settings))
            .with(
                "journal",
                Document.of("requests", settings.journalRequests())
                    .with("bytes", settings.journalBytes()))
            .with(
                "catalog",
                Document.of(
                        "shapes", settings.shapes().stream().map(SettingsWriter::shape).toList())
                    .with("rootfs", settings.rootfs()))
            .with("stubs", stubs(settings))
            .with("faults", settings.faults().stream().map(FaultWriter::fault).toList())
            .with("sandboxes", settings.sandboxes().stream().map(SandboxWriter::sandbox).toList())
            .with(
                "past_usage", settings.pastUsage().stream().map(SandboxWriter::pastUsage).toList());
    settings.seed().ifPresent(seed -> document.with("seed", seed));
    return document;
  }

  public static Document limits(Map<Limit, Integer> limits) {
    var document = new Document();
    limits.forEach((limit, cap) -> document.with(Text.wireName(limit), cap));
    return document;
  }

  private static Document account(AccountSettings account) {
    return Document.of("key", account.apiKey())
        .with("credit", account.hasCredit())
        .with("plan", account.plan())
        .with("limits", limits(account.limits()));
  }

  private static Document shape(ShapeSettings shape) {
    return Document.of("id", shape.id())
        .with("vcpu", shape.vcpus())
        .with("mem_mib", shape.memoryMib())
        .with("cpu_quota_pct", shape.cpuQuotaPercent());
  }

  private static Document hosts(Settings settings) {
    Document hosts = Document.of("memory_mib", settings.hostMemoryMib());
    settings.hostCount().ifPresent(count -> hosts.with("count", count));
    return hosts;
  }

  /** Defaults are left out, because some depend on the heap of the JVM that reads it. */
  private static Document budgets(Settings settings) {
    var budgets = new Document();
    for (Budget budget : Budget.values()) {
      if (settings.budget(budget) != budget.defaultValue()) {
        budgets.with(Text.wireName(budget), settings.budget(budget));
      }
    }
    return budgets;
  }

  private static Document stubs(Settings settings) {
    return Document.of(
            "commands", settings.commandStubs().stream().map(StubWriter::command).toList())
        .with("urls", settings.urlStubs().stream().map(StubWriter::url).toList());
  }
}
