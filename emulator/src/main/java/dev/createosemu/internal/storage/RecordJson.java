package dev.createosemu.internal.storage;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import com.fasterxml.jackson.databind.type.CollectionType;
import dev.createosemu.internal.machine.StoredOnce;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;

/**
 * How records are written: each component by its name, a value of one of our interfaces with the
 * name of its class, and a blob as its hash.
 */
public final class RecordJson {
  private static final String OURS = "dev.createosemu.";

  private RecordJson() {}

  /** Has a module write a type in another form, such as a document. */
  public static <T> void convert(
      SimpleModule module, Class<T> type, Function<T, Object> write, Function<JsonNode, T> read) {
    module.addSerializer(
        type,
        new JsonSerializer<>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializerProvider provider)
              throws IOException {
            provider.defaultSerializeValue(write.apply(value), out);
          }
        });
    module.addDeserializer(
        type,
        new JsonDeserializer<>() {
          @Override
          public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return read.apply(context.readTree(in));
          }
        });
  }

  static ObjectMapper mapper(RecordStore<?> store, Module others) {
    var unlimited =
        StreamReadConstraints.builder()
            .maxStringLength(Integer.MAX_VALUE)
            .maxNameLength(Integer.MAX_VALUE)
            .build();
    JsonFactory factory = JsonFactory.builder().streamReadConstraints(unlimited).build();
    var module = new SimpleModule("records");
    convert(module, Instant.class, Instant::toString, text -> Instant.parse(text.asText()));
    convert(module, Duration.class, Duration::toString, text -> Duration.parse(text.asText()));
    addBlobs(module, store, factory);
    return JsonMapper.builder(factory)
        .addModules(module, others)
        .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
        .visibility(PropertyAccessor.CREATOR, Visibility.ANY)
        .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
        .enable(
            DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
            DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .setDefaultTyping(
            new OurInterfaces()
                .init(JsonTypeInfo.Id.MINIMAL_CLASS, null)
                .inclusion(JsonTypeInfo.As.PROPERTY)
                .typeProperty("@"))
        .build();
  }

  private static void addBlobs(SimpleModule module, RecordStore<?> store, JsonFactory factory) {
    module.addSerializer(
        byte[].class,
        new JsonSerializer<>() {
          @Override
          public void serialize(byte[] bytes, JsonGenerator out, SerializerProvider unused)
              throws IOException {
            out.writeString(store.write(bytes, () -> bytes).toString());
          }
        });
    module.addDeserializer(
        byte[].class,
        new JsonDeserializer<>() {
          @Override
          public byte[] deserialize(JsonParser in, DeserializationContext unused)
              throws IOException {
            return (byte[]) store.read(Hash.parse(in.getText()), byte[].class, bytes -> bytes);
          }
        });
    module.setSerializerModifier(
        new BeanSerializerModifier() {
          @Override
          @SuppressWarnings("unchecked")
          public JsonSerializer<?> modifySerializer(
              SerializationConfig config, BeanDescription type, JsonSerializer<?> plain) {
            return isBlob(type)
                ? new BlobWriter(store, factory, (JsonSerializer<Object>) plain)
                : plain;
          }

          @Override
          public JsonSerializer<?> modifyCollectionSerializer(
              SerializationConfig config,
              CollectionType type,
              BeanDescription unused,
              JsonSerializer<?> plain) {
            return isOfOurs(type) ? new LongLists.RunWriter(store, factory, plain) : plain;
          }
        });
    module.setDeserializerModifier(
        new BeanDeserializerModifier() {
          @Override
          public JsonDeserializer<?> modifyDeserializer(
              DeserializationConfig config, BeanDescription type, JsonDeserializer<?> plain) {
            return isBlob(type) ? new BlobReader(store, factory, plain) : plain;
          }

          @Override
          public JsonDeserializer<?> modifyCollectionDeserializer(
              DeserializationConfig config,
              CollectionType type,
              BeanDescription unused,
              JsonDeserializer<?> plain) {
            return isOfOurs(type) ? new LongLists.RunReader(store, factory, type, plain) : plain;
          }
        });
  }

  static byte[] encode(
      Object value, JsonSerializer<Object> plain, JsonFactory factory, SerializerProvider provider)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (JsonGenerator blob = factory.createGenerator(bytes)) {
      plain.serialize(value, blob, provider);
    }
    return bytes.toByteArray();
  }

  static Object decode(
      byte[] bytes, JsonDeserializer<?> plain, JsonFactory factory, DeserializationContext context)
      throws IOException {
    try (JsonParser blob = factory.createParser(bytes)) {
      blob.nextToken();
      return plain.deserialize(blob, context);
    }
  }

  /** The lists in a stub's or a fault's document are not, and must stay as they are. */
  private static boolean isOfOurs(CollectionType type) {
    return type.getContentType().isRecordType();
  }

  private static boolean isBlob(BeanDescription type) {
    return type.getBeanClass().isAnnotationPresent(StoredOnce.class);
  }

  private static final class OurInterfaces extends ObjectMapper.DefaultTypeResolverBuilder {
    OurInterfaces() {
      super(
          ObjectMapper.DefaultTyping.NON_FINAL,
          BasicPolymorphicTypeValidator.builder().allowIfBaseType(OURS).build());
    }

    @Override
    public boolean useForType(JavaType type) {
      // The jar has its libraries' collections under our package too.
      return type.isInterface()
          && !type.isContainerType()
          && type.getRawClass().getName().startsWith(OURS);
    }
  }

  private static final class BlobWriter extends JsonSerializer<Object>
      implements ResolvableSerializer {
    private final RecordStore<?> store;
    private final JsonFactory factory;
    private final JsonSerializer<Object> plain;

    BlobWriter(RecordStore<?> store, JsonFactory factory, JsonSerializer<Object> plain) {
      this.store = store;
      this.factory = factory;
      this.plain = plain;
    }

    @Override
    public void resolve(SerializerProvider provider) throws JsonMappingException {
      if (plain instanceof ResolvableSerializer resolvable) {
        resolvable.resolve(provider);
      }
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeString(store.write(value, () -> encode(value, plain, factory, provider)).toString());
    }
  }

  private static final class BlobReader extends DelegatingDeserializer {
    private final RecordStore<?> store;
    private final JsonFactory factory;

    BlobReader(RecordStore<?> store, JsonFactory factory, JsonDeserializer<?> plain) {
      super(plain);
      this.store = store;
      this.factory = factory;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
      return new BlobReader(store, factory, plain);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return store.read(
          Hash.parse(in.getText()),
          handledType(),
          bytes -> decode(bytes, getDelegatee(), factory, context));
    }
  }
}
