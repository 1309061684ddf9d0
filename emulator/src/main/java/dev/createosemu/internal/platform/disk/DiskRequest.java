package dev.createosemu.internal.platform.disk;

import static dev.createosemu.internal.platform.basics.Refusal.require;

import dev.createosemu.internal.platform.basics.Names;
import dev.createosemu.internal.text.Text;
import java.util.regex.Pattern;

/** What a caller asks to register. */
public record DiskRequest(String name, String kind, Disk.Config config, Credentials credentials) {
  private static final Pattern ENDPOINT =
      Pattern.compile(
          "(?i)https?://([^/?#@\\s]*@)?(\\[[0-9a-f:.]+]|[^/?#:@\\s\\p{Cntrl}\\[\\]\\\\^`{|}%]+)"
              + "(:\\d*)?([/?#]\\P{Cntrl}*)?");
  private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

  /** The keys to a bucket. */
  public record Credentials(String accessKey, String secretKey) {
    public void check() {
      require(
          !accessKey.isEmpty() && !secretKey.isEmpty(), "access_key and secret_key are required");
      require(hasNoControls(accessKey), "access_key must not contain control characters");
      require(hasNoControls(secretKey), "secret_key must not contain control characters");
    }

    @Override
    public String toString() {
      return "Credentials[hidden]";
    }

    private static boolean hasNoControls(String key) {
      return key.chars().noneMatch(c -> c < ' ' || c == 0x7f);
    }
  }

  void check() {
    require(
        Names.isSlug(Text.trim(name)),
        "name must be 1–63 chars, lowercase alphanumeric + dash, must not start with dash");
    require(kind.equals("s3"), "kind " + Text.quote(kind) + " not supported (s3 only)");
    require(!Text.trim(config.bucket()).isEmpty(), "bucket is required");
    require(!Text.trim(config.endpoint()).isEmpty(), "endpoint is required");
    require(
        ENDPOINT.matcher(config.endpoint()).matches() && !hasBadEscape(config.endpoint()),
        "endpoint must be a valid http(s) URL");
    credentials.check();
  }

  /** Go's parser leaves the query as it is. */
  private static boolean hasBadEscape(String url) {
    return BAD_ESCAPE.matcher(url.replaceFirst("^([^?#]*+)\\?[^#]*+", "$1")).find();
  }
}
