package dev.createosemu.internal.http.api;

/**
 * The code of an API route. It runs inside the world, reads the request and makes one domain call.
 */
@FunctionalInterface
public interface Handler {
  Reply handle(Call call);

  /** Whether a sandbox access token may use the route. Unless a route says so, it may not. */
  default boolean admitsTokens() {
    return false;
  }

  static Handler tokensToo(Handler handler) {
    return new Handler() {
      @Override
      public Reply handle(Call call) {
        return handler.handle(call);
      }

      @Override
      public boolean admitsTokens() {
        return true;
      }
    };
  }
}
