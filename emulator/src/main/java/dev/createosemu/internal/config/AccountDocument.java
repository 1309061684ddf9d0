package dev.createosemu.internal.config;

import dev.createosemu.AccountSettings;
import dev.createosemu.Limit;
import dev.createosemu.Plan;
import dev.createosemu.internal.text.Text;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/** Reads and writes accounts and their caps. */
public final class AccountDocument {
  private AccountDocument() {}

  public static Map<Limit, Integer> readLimits(Value value) {
    Map<Limit, Integer> limits = new EnumMap<>(Limit.class);
    Fields fields = value.fields();
    for (Limit limit : Limit.values()) {
      fields.with(Text.wireName(limit), cap -> limits.put(limit, cap.smallNumber()));
    }
    fields.end();
    return limits;
  }

  public static Document writeLimits(Map<Limit, Integer> limits) {
    var document = new Document();
    new TreeMap<>(limits).forEach((limit, cap) -> document.with(Text.wireName(limit), cap));
    return document;
  }

  static AccountSettings read(Value value) {
    Fields fields = value.fields().allowing("key", "credit", "plan", "limits");
    AccountSettings account =
        AccountSettings.of(fields.required("key").text())
            .withCredit(fields.optional("credit").map(Value::flag).orElse(true));
    account = fields.apply("plan", account, (it, v) -> it.withPlan(v.choice(Plan.values())));
    for (var limit :
        fields.optional("limits").map(AccountDocument::readLimits).orElse(Map.of()).entrySet()) {
      account = account.withLimit(limit.getKey(), limit.getValue());
    }
    return account;
  }

  static Document write(AccountSettings account) {
    return Document.of("key", account.apiKey())
        .with("credit", account.hasCredit())
        .with("plan", account.plan())
        .with("limits", writeLimits(account.limits()));
  }
}
