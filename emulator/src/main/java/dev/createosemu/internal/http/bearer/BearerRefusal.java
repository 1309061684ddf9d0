package dev.createosemu.internal.http.bearer;

/** A refusal in the dialect's own shape. */
final class BearerRefusal extends RuntimeException {
  private final int status;
  private final String code;

  BearerRefusal(int status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  record Body(Detail error) {}

  record Detail(String code, String message) {}

  static BearerRefusal invalid(String message) {
    return new BearerRefusal(400, "invalid_request", message);
  }

  int status() {
    return status;
  }

  Body body() {
    return new Body(new Detail(code, String.valueOf(getMessage())));
  }
}
