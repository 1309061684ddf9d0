package dev.createosemu.internal.platform.basics;

import java.util.Map;
import java.util.TreeMap;

/** The service says no, in its own words. Thrown before anything is changed, unless noted. */
public final class Refusal extends RuntimeException {
  private final Kind kind;
  private final Map<String, Object> fields;
  private final Form form;

  private Refusal(Kind kind, String message, Map<String, Object> fields, Form form) {
    super(message, null, false, false);
    this.kind = kind;
    this.fields = fields;
    this.form = form;
  }

  /** Why a request is refused. */
  public enum Kind {
    INVALID,
    UNAUTHENTICATED,
    PAYMENT_REQUIRED,
    FORBIDDEN,
    NOT_FOUND,
    WRONG_METHOD,
    TIMED_OUT,
    CONFLICT,
    GONE,
    TOO_LARGE,
    WRONG_MEDIA_TYPE,
    UPGRADE_REQUIRED,
    TOO_MANY,
    HEAD_TOO_LARGE,
    INTERNAL,
    UPSTREAM,
    UNAVAILABLE,
    OUT_OF_STORAGE;

    public Refusal because(String message) {
      return new Refusal(this, message, Map.of(), Form.USUAL);
    }

    /** Refuses with a message that the service files under a key. */
    public Refusal about(String field, String message) {
      return new Refusal(this, message, Map.of(field, message), Form.USUAL);
    }
  }

  /** How the 2026-11 service wraps a refusal, where that does not follow from its kind. */
  public enum Form {
    USUAL,
    FAIL,
    ERROR,
    TEXT
  }

  public static Refusal invalid(String message) {
    return Kind.INVALID.because(message);
  }

  /** Refuses the request as invalid unless the condition holds. */
  public static void require(boolean condition, String message) {
    if (!condition) {
      throw invalid(message);
    }
  }

  public static Refusal notFound(String message) {
    return Kind.NOT_FOUND.because(message);
  }

  public static Refusal conflict(String message) {
    return Kind.CONFLICT.because(message);
  }

  public static Refusal internalError() {
    return Kind.INTERNAL.because("internal error");
  }

  public static Refusal noCredit() {
    return Kind.PAYMENT_REQUIRED.because("insufficient credit; please top up to continue");
  }

  public static Refusal notForTokens() {
    return Kind.FORBIDDEN.because("sandbox access token is not permitted for this operation");
  }

  public static Refusal maintenance() {
    return Kind.UNAVAILABLE.because("service under maintenance").in(Form.FAIL);
  }

  public static Refusal rateLimited() {
    return Kind.TOO_MANY.because("rate limit exceeded");
  }

  public static Refusal hostUnavailable() {
    return Kind.UNAVAILABLE.because("host unavailable");
  }

  public Refusal with(String field, Object value) {
    Map<String, Object> more = new TreeMap<>(fields);
    more.put(field, value);
    return new Refusal(kind, message(), more, form);
  }

  public Refusal in(Form newForm) {
    return new Refusal(kind, message(), fields, newForm);
  }

  public Kind kind() {
    return kind;
  }

  public String message() {
    return String.valueOf(getMessage());
  }

  /** Returns the keyed details, or none if the message stands alone. */
  public Map<String, Object> fields() {
    return fields;
  }

  public Form form() {
    return form;
  }
}
