package dev.createosemu.internal.storage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Stores a long list as runs that are blobs of their own, so that a log which grew, or one changed
 * sandbox among thousands, costs one run. Where a run ends depends on its last item alone, so the
 * others stay the same when items come and go.
 */
final class LongLists {
  private static final int SHORTEST = 128;

  /** One item in 64 ends a run. */
  private static final int BOUNDARY_BITS = 6;

  private LongLists() {}

  /** What a run is known by. Each write looks every run up, and must not walk it for that. */
  record Run(List<?> items) {
    @Override
    public int hashCode() {
      return items.get(items.size() - 1).hashCode();
    }
  }

  static List<List<?>> runsOf(List<?> items) {
    List<List<?>> runs = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < items.size(); i++) {
      if (i == items.size() - 1
          || (items.get(i).hashCode() * 0x9E3779B9) >>> (Integer.SIZE - BOUNDARY_BITS) == 0) {
        runs.add(List.copyOf(items.subList(start, i + 1)));
        start = i + 1;
      }
    }
    return runs;
  }

  static final class RunWriter extends JsonSerializer<Object> implements ContextualSerializer {
    private final RecordStore<?> store;
    private final JsonFactory factory;
    private final JsonSerializer<Object> plain;

    @SuppressWarnings("unchecked")
    RunWriter(RecordStore<?> store, JsonFactory factory, JsonSerializer<?> plain) {
      this.store = store;
      this.factory = factory;
      this.plain = (JsonSerializer<Object>) plain;
    }

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider provider, BeanProperty property)
        throws JsonMappingException {
      return new RunWriter(
          store, factory, provider.handleSecondaryContextualization(plain, property));
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (!(value instanceof List<?> items) || items.size() < SHORTEST) {
        plain.serialize(value, out, provider);
        return;
      }
      out.writeStartObject();
      out.writeArrayFieldStart("runs");
      for (List<?> run : runsOf(items)) {
        var key = new Run(run);
        store.keepUntilNextWrite(key);
        out.writeString(
            store.write(key, () -> RecordJson.encode(run, plain, factory, provider)).toString());
      }
      out.writeEndArray();
      out.writeEndObject();
    }
  }

  static final class RunReader extends DelegatingDeserializer {
    private final RecordStore<?> store;
    private final JsonFactory factory;
    private final JavaType type;

    RunReader(RecordStore<?> store, JsonFactory factory, JavaType type, JsonDeserializer<?> plain) {
      super(plain);
      this.store = store;
      this.factory = factory;
      this.type = type;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
      return new RunReader(store, factory, type, plain);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      if (!in.isExpectedStartObjectToken()) {
        return super.deserialize(in, context);
      }
      List<Object> items = new ArrayList<>();
      for (JsonNode hash : context.readTree(in).required("runs")) {
        items.addAll(
            (List<?>)
                store.read(
                    Hash.parse(hash.asText()),
                    type,
                    bytes -> RecordJson.decode(bytes, getDelegatee(), factory, context)));
      }
      return items;
    }
  }
}
