package dev.createosemu.internal.http.fault;

import dev.createosemu.FaultEffect;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Refusal.Kind;

/** Words that the service uses with each status. The caller supplies the status itself. */
final class StatusWords {
  private StatusWords() {}

  static Refusal of(FaultEffect.Status status) {
    return status.message().map(Refusal::invalid).orElseGet(() -> usualFor(status.code()));
  }

  private static Refusal usualFor(int status) {
    return switch (status) {
      case 400 -> Refusal.invalid("invalid JSON");
      case 401 -> Kind.UNAUTHENTICATED.about("auth", "invalid api key");
      case 402 -> Refusal.noCredit();
      case 403 -> Refusal.notForTokens();
      case 404 -> Refusal.notFound("sandbox not found");
      case 405 -> Kind.WRONG_METHOD.because("Method Not Allowed").in(Refusal.Form.ERROR);
      case 408 -> Kind.TIMED_OUT.about("error", "wait_timeout");
      case 409 -> Refusal.conflict("row state changed concurrently");
      case 413 -> Kind.TOO_LARGE.because("request body too large");
      case 415 -> Kind.WRONG_MEDIA_TYPE.about("content_type", "expected application/json");
      case 429 -> Refusal.rateLimited();
      case 501 -> Kind.INTERNAL.because("computer operation failed");
      case 502, 504 -> Kind.UPSTREAM.because("upstream error");
      case 503 -> Kind.UNAVAILABLE.because("service unavailable");
      case 507 -> Kind.OUT_OF_STORAGE.because("not enough sandbox disk space");
      default -> status < 500 ? Refusal.invalid("invalid request") : Refusal.internalError();
    };
  }
}
