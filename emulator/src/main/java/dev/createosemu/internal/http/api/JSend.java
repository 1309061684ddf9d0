package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.json.Json;
import dev.createosemu.internal.http.json.JsonText;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Refusal.Form;
import dev.createosemu.internal.platform.basics.RevisionRules;
import java.io.IOException;

/** The three envelopes, and the one place where a refusal becomes a status and a body. */
public final class JSend {
  private JSend() {}

  private record WithData(String status, Object data) {}

  private record WithMessage(String status, String message, int code) {}

  public static byte[] success(Object data) {
    return Json.toBytes(new WithData("success", data));
  }

  static void succeed(Exchange exchange, int status, Object data) throws IOException {
    send(exchange, status, Exchange.JSON, new WithData("success", data));
  }

  /** Sends any value as JSON, in no envelope. */
  public static void send(Exchange exchange, int status, String contentType, Object value)
      throws IOException {
    var text = new JsonText(value);
    text.writeTo(exchange.startBody(status, contentType, text.length()));
  }

  public static void refuse(Exchange exchange, Refusal refusal, RevisionRules rules)
      throws IOException {
    refuse(exchange, refusal, rules, Exchange.JSON);
  }

  /** Some streaming routes mislabel their refusals, so the content type can be given. */
  public static void refuse(
      Exchange exchange, Refusal refusal, RevisionRules rules, String contentType)
      throws IOException {
    refuse(exchange, statusOf(refusal.kind()), refusal, rules, contentType);
  }

  /** Sends a refusal's words under a status that a fault has chosen. */
  public static void refuse(Exchange exchange, int status, Refusal refusal, RevisionRules rules)
      throws IOException {
    refuse(exchange, status, refusal, rules, Exchange.JSON);
  }

  private static void refuse(
      Exchange exchange, int status, Refusal refusal, RevisionRules rules, String contentType)
      throws IOException {
    Form form = refusal.form();
    if (form == Form.USUAL || rules.envelopeFollowsStatus()) {
      form = status < 500 ? Form.FAIL : Form.ERROR;
    }
    if (form == Form.TEXT) {
      exchange.send(status, Exchange.PLAIN_TEXT, refusal.message() + "\n");
      return;
    }
    Object data = refusal.fields().isEmpty() ? refusal.message() : refusal.fields();
    Object envelope =
        form == Form.FAIL
            ? new WithData("fail", data)
            : new WithMessage("error", refusal.message(), status);
    send(exchange, status, contentType, envelope);
  }

  public static int statusOf(Refusal.Kind kind) {
    return switch (kind) {
      case INVALID -> 400;
      case UNAUTHENTICATED -> 401;
      case PAYMENT_REQUIRED -> 402;
      case FORBIDDEN -> 403;
      case NOT_FOUND -> 404;
      case WRONG_METHOD -> 405;
      case TIMED_OUT -> 408;
      case CONFLICT -> 409;
      case GONE -> 410;
      case TOO_LARGE -> 413;
      case WRONG_MEDIA_TYPE -> 415;
      case UPGRADE_REQUIRED -> 426;
      case TOO_MANY -> 429;
      case HEAD_TOO_LARGE -> 431;
      case INTERNAL -> 500;
      case UPSTREAM -> 502;
      case UNAVAILABLE -> 503;
      case OUT_OF_STORAGE -> 507;
    };
  }
}
