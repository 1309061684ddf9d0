package dev.createosemu.internal.http.remote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.time.Instant;
import java.util.OptionalInt;

/** Reads the control API's replies into the public records. */
final class ControlJson {
  static final ObjectMapper MAPPER =
      JsonMapper.builder(
              // A file comes as one string.
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .addModule(
              new SimpleModule()
                  .addDeserializer(Instant.class, new TimeReader())
                  .addDeserializer(OptionalInt.class, new OptionalIntReader()))
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          // So that an older client can control a newer emulator.
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private ControlJson() {}

  private static final class TimeReader extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser in, DeserializationContext unused) throws IOException {
      return Instant.parse(in.getText());
    }
  }

  private static final class OptionalIntReader extends JsonDeserializer<OptionalInt> {
    @Override
    public OptionalInt deserialize(JsonParser in, DeserializationContext unused)
        throws IOException {
      return OptionalInt.of(in.getIntValue());
    }

    @Override
    public OptionalInt getNullValue(DeserializationContext unused) {
      return OptionalInt.empty();
    }
  }
}
