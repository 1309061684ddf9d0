package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import net.thisptr.jackson.jq.path.RootPath;

/**
 * The assignment operators. The library's copy a whole container for each of its members that
 * changes, fill an array up to any index, and refuse {@code |= empty}.
 */
record Assignments(Meter meter) {
  /** How an operator such as {@code +=} makes the new value. */
  interface Combiner {
    JsonNode apply(ObjectMapper mapper, JsonNode old, JsonNode operand) throws JsonQueryException;
  }

  /** As {@code target op= operand}. */
  Expression combine(Expression target, Combiner combiner, Expression operand) {
    return (scope, in, path, output, needsPath) ->
        operand.apply(
            scope,
            in,
            value -> {
              var draft = new Draft(in);
              forEachPath(
                  scope,
                  target,
                  in,
                  place ->
                      draft.set(
                          place, combiner.apply(scope.getObjectMapper(), draft.get(place), value)));
              output.emit(draft.root, null);
            });
  }

  /** As {@code target |= change}, where no result deletes the member. */
  Expression update(Expression target, Expression change) {
    return (scope, in, path, output, needsPath) -> {
      var draft = new Draft(in);
      ArrayNode deleted = Values.array();
      forEachPath(
          scope,
          target,
          in,
          place -> {
            JsonNode value = ControlFunctions.first(scope, change, draft.get(place));
            if (value == null) {
              place.toJsonNode(deleted.addArray());
            } else {
              draft.set(place, value);
            }
          });
      Expression paths = (s, i, p, out, n) -> out.emit(deleted, null);
      if (deleted.isEmpty()) {
        output.emit(draft.root, null);
      } else {
        scope
            .getFunction("delpaths", 1)
            .apply(scope, List.of(paths), draft.root, null, output, Versions.JQ_1_7);
      }
    };
  }

  private void forEachPath(Scope scope, Expression target, JsonNode in, PathAction action)
      throws JsonQueryException {
    target.apply(
        scope,
        in,
        RootPath.getInstance(),
        (value, place) -> {
          if (place == null) {
            throw new JsonQueryException(
                "Invalid path expression with result " + JsonWriter.compact(meter, value));
          }
          action.accept(place);
        },
        true);
  }

  private interface PathAction {
    void accept(Path path) throws JsonQueryException;
  }

  /** A value under change. A container is copied once, and edited in place until it is shown. */
  private final class Draft {
    private final Set<JsonNode> copies = Collections.newSetFromMap(new IdentityHashMap<>(4));
    private JsonNode root;
    private long addedBytes;

    Draft(JsonNode root) {
      this.root = root;
    }

    JsonNode get(Path path) throws JsonQueryException {
      JsonNode[] found = {NullNode.getInstance()};
      path.get(root, null, (value, place) -> found[0] = value, false);
      if (copies.contains(found[0])) {
        copies.clear();
      }
      addedBytes -= meter.weigh(found[0]);
      return found[0];
    }

    void set(Path path, JsonNode value) throws JsonQueryException {
      addedBytes += meter.weigh(value);
      meter.process().checkSize(addedBytes);
      ArrayNode keys = Values.array();
      path.toJsonNode(keys);
      keys.forEach(
          key ->
              meter
                  .process()
                  .checkSize((long) (key.asDouble() * (key.isNumber() ? Meter.NODE_BYTES : 0))));
      if (keys.valueStream().anyMatch(JsonNode::isContainerNode)) {
        meter.spendOnNodes(root.size());
        root = path.mutate(root, old -> value);
      } else {
        root = with(root, keys, 0, value);
      }
    }

    /** Reading the path has already shown that each key suits its container. */
    private JsonNode with(JsonNode node, ArrayNode keys, int level, JsonNode value)
        throws JsonQueryException {
      if (level == keys.size()) {
        return value;
      }
      JsonNode key = keys.get(level);
      if (key.isTextual()) {
        ObjectNode object = copies.contains(node) ? (ObjectNode) node : copy(node, Values.object());
        return object.set(key.asText(), with(object.path(key.asText()), keys, level + 1, value));
      }
      ArrayNode array = copies.contains(node) ? (ArrayNode) node : copy(node, Values.array());
      int index = key.asInt() < 0 ? key.asInt() + array.size() : key.asInt();
      if (index < 0) {
        throw new JsonQueryException("Out of bounds negative array index");
      }
      while (array.size() <= index) {
        meter.spendOnNodes(1);
        array.addNull();
      }
      array.set(index, with(array.get(index), keys, level + 1, value));
      return array;
    }

    private <T extends JsonNode> T copy(JsonNode original, T empty) {
      if (original instanceof ObjectNode fields && empty instanceof ObjectNode object) {
        object.setAll(fields);
      } else if (original instanceof ArrayNode elements && empty instanceof ArrayNode array) {
        array.addAll(elements);
      }
      meter.spendOnNodes(original.size() / 2);
      copies.add(empty);
      return empty;
    }
  }
}
