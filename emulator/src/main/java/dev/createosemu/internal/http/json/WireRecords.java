package dev.createosemu.internal.http.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.io.SerializedString;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Sees a record as the wire does: names in snake_case, and nulls left out. It heeds {@code
 * JsonProperty}'s name, and {@code JsonInclude}'s {@code ALWAYS} and {@code NON_EMPTY}.
 */
public final class WireRecords {
  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
  private static final List<Object> EMPTY = List.of("", List.of(), Map.of());
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (RecordComponent component : type.getRecordComponents()) {
            fields.add(Field.of(component.getAccessor()));
          }
          return fields;
        }
      };

  private WireRecords() {}

  /** Returns them in the order of their declaration. */
  public static Map<String, @Nullable Object> fieldsOf(Record wireRecord) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Field field : layoutOf(wireRecord)) {
      Object value = field.valueIn(wireRecord);
      if (field.shows(value)) {
        values.put(field.name.getValue(), value);
      }
    }
    return values;
  }

  static List<Field> layoutOf(Record wireRecord) {
    return FIELDS.get(wireRecord.getClass());
  }

  record Field(SerializedString name, Method accessor, Include include) {
    static Field of(Method accessor) {
      accessor.setAccessible(true);
      JsonProperty renamed = accessor.getAnnotation(JsonProperty.class);
      JsonInclude rule = accessor.getAnnotation(JsonInclude.class);
      String snakeCase =
          CAPITAL.matcher(accessor.getName()).replaceAll("_$0").toLowerCase(Locale.ROOT);
      return new Field(
          new SerializedString(renamed == null ? snakeCase : renamed.value()),
          accessor,
          rule == null ? Include.NON_NULL : rule.value());
    }

    @Nullable Object valueIn(Record wireRecord) {
      try {
        return accessor.invoke(wireRecord);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot read " + accessor, e);
      }
    }

    boolean shows(@Nullable Object value) {
      return include == Include.ALWAYS
          || (value != null && !(include == Include.NON_EMPTY && EMPTY.contains(value)));
    }
  }
}
