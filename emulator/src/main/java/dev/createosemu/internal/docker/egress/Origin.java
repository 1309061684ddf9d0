package dev.createosemu.internal.docker.egress;

/** A web server's scheme, host and port. It prints as the start of a URL. */
record Origin(String scheme, String host, int port) {
  static int usualPortOf(String scheme) {
    return scheme.equals("https") ? 443 : 80;
  }

  boolean isSecure() {
    return scheme.equals("https");
  }

  boolean hasUsualPort() {
    return port == usualPortOf(scheme);
  }

  /** Returns what a {@code Host} header says. */
  String authority() {
    return hasUsualPort() ? host : host + ":" + port;
  }

  @Override
  public String toString() {
    return scheme + "://" + authority();
  }
}
