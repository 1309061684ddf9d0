package dev.createosemu.internal.control.read;

import dev.createosemu.AccountSettings;
import dev.createosemu.Budget;
import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Fault;
import dev.createosemu.Limit;
import dev.createosemu.PastUsage;
import dev.createosemu.Plan;
import dev.createosemu.Revision;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.ShapeSettings;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.platform.Text;
import java.util.EnumMap;
import java.util.Map;

/** Reads settings, the same way from a config file and from the body of a reset. */
public final class SettingsReader {
  private SettingsReader() {}

  /** Returns the base with the document's settings laid over it. */
  public static Settings overlay(Settings base, Value document) {
    Settings.Builder settings = base.toBuilder();
    document
        .fields()
        .with("revision", v -> settings.revision(v.choice(Revision.values(), Revision::toString)))
        .with("clock", v -> readClock(v, settings))
        .with("seed", v -> settings.seed(v.wholeNumber()))
        .with("plan", v -> settings.plan(v.choice(Plan.values())))
        .with("limits", v -> limits(v).forEach(settings::limit))
        .with(
            "accounts",
            v -> settings.accounts(v.list(SettingsReader::account).toArray(AccountSettings[]::new)))
        .with("region", v -> settings.region(v.text()))
        .with("bearer_dialect", v -> settings.bearerDialect(v.flag()))
        .with("ingress_domain", v -> settings.ingressDomain(v.text()))
        .with("egress_presets", v -> readPresets(v, settings))
        .with("rate_limit", v -> settings.rateLimit(v.flag()))
        .with("auto_top_up", v -> settings.autoTopUp(v.flag()))
        .with("max_sandbox_age", v -> settings.maxSandboxAge(v.duration()))
        .with("strict_templates", v -> settings.strictTemplates(v.flag()))
        .with("strict_commands", v -> settings.strictCommands(v.flag()))
        .with("id_prefix", v -> settings.idPrefix(v.text()))
        .with("maintenance", v -> settings.maintenance(v.flag()))
        .with("ready", v -> settings.ready(v.flag()))
        .with("hosts", v -> readHosts(v, settings))
        .with("budgets", v -> readBudgets(v, settings))
        .with("journal", v -> readJournal(v, settings))
        .with("catalog", v -> readCatalog(v, settings))
        .with("stubs", v -> readStubs(v, settings))
        .with("faults", v -> settings.faults(v.list(FaultReader::fault).toArray(Fault[]::new)))
        .with(
            "sandboxes",
            v -> settings.sandboxes(v.list(SandboxReader::sandbox).toArray(SandboxSpec[]::new)))
        .with(
            "past_usage",
            v -> settings.pastUsage(v.list(SandboxReader::pastUsage).toArray(PastUsage[]::new)))
        .end();
    return settings.build();
  }

  public static Map<Limit, Integer> limits(Value value) {
    Map<Limit, Integer> limits = new EnumMap<>(Limit.class);
    Fields fields = value.fields();
    for (Limit limit : Limit.values()) {
      fields.with(Text.wireName(limit), cap -> limits.put(limit, cap.smallNumber()));
    }
    fields.end();
    return limits;
  }

  private static AccountSettings account(Value value) {
    Fields fields = value.fields().allowing("key", "credit", "plan", "limits");
    AccountSettings account =
        AccountSettings.of(fields.required("key").text())
            .withCredit(fields.optional("credit").map(Value::flag).orElse(true));
    account = fields.apply("plan", account, (it, v) -> it.withPlan(v.choice(Plan.values())));
    for (var limit :
        fields.optional("limits").map(SettingsReader::limits).orElse(Map.of()).entrySet()) {
      account = account.withLimit(limit.getKey(), limit.getValue());
    }
    return account;
  }

  private static void readClock(Value value, Settings.Builder settings) {
    value
        .fields()
        .with("mode", v -> settings.clockMode(v.choice(ClockMode.values())))
        .with("start", v -> settings.clockStart(v.time()))
        .end();
  }

  private static void readPresets(Value value, Settings.Builder settings) {
    value.entries().forEach((name, rules) -> settings.egressPreset(name, rules.list(Value::text)));
  }

  private static void readHosts(Value value, Settings.Builder settings) {
    value
        .fields()
        .with("count", v -> settings.hostCount(v.smallNumber()))
        .with("memory_mib", v -> settings.hostMemoryMib(v.smallNumber()))
        .end();
  }

  private static void readBudgets(Value value, Settings.Builder settings) {
    Fields fields = value.fields();
    for (Budget budget : Budget.values()) {
      boolean inBytes = budget.name().endsWith("_BYTES");
      fields.with(
          Text.wireName(budget),
          v -> settings.budget(budget, inBytes ? v.size() : v.wholeNumber()));
    }
    fields.end();
  }

  private static void readJournal(Value value, Settings.Builder settings) {
    value
        .fields()
        .with("requests", v -> settings.journalRequests(v.smallNumber()))
        .with("bytes", v -> settings.journalBytes(v.size()))
        .end();
  }

  private static void readCatalog(Value value, Settings.Builder settings) {
    value
        .fields()
        .with(
            "shapes",
            v -> settings.shapes(v.list(SettingsReader::shape).toArray(ShapeSettings[]::new)))
        .with("rootfs", v -> settings.rootfs(v.list(Value::text).toArray(String[]::new)))
        .end();
  }

  private static ShapeSettings shape(Value value) {
    Fields fields = value.fields().allowing("id", "vcpu", "mem_mib", "cpu_quota_pct");
    return new ShapeSettings(
        fields.required("id").text(),
        fields.required("vcpu").smallNumber(),
        fields.required("mem_mib").smallNumber(),
        fields.optional("cpu_quota_pct").map(Value::smallNumber).orElse(0));
  }

  private static void readStubs(Value value, Settings.Builder settings) {
    value
        .fields()
        .with(
            "commands",
            v -> settings.commandStubs(v.list(StubReader::command).toArray(CommandStub[]::new)))
        .with("urls", v -> settings.urlStubs(v.list(StubReader::url).toArray(UrlStub[]::new)))
        .end();
  }
}
