package dev.createosemu.internal.http.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.time.Instant;
import java.util.OptionalInt;

/** Carries the public records over the control API, both ways, in the service's style. */
public final class ControlJson {
  public static final ObjectMapper MAPPER =
      Json.styled(JsonMapper.builder())
          .addModule(
              new SimpleModule("control")
                  .addDeserializer(Instant.class, new TimeReader())
                  .addSerializer(OptionalInt.class, new OptionalIntWriter())
                  .addDeserializer(OptionalInt.class, new OptionalIntReader()))
          .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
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

  private static final class OptionalIntWriter extends JsonSerializer<OptionalInt> {
    @Override
    public void serialize(OptionalInt value, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      out.writeObject(value.isPresent() ? value.getAsInt() : null);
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
