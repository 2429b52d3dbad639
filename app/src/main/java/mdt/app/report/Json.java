package mdt.app.report;

import com.google.common.base.Ascii;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.function.Function;

/** Helps to build JSON output. */
public final class Json {
  private Json() {}

  public static JsonArray strings(List<String> strings) {
    return array(strings, JsonPrimitive::new);
  }

  public static <T> JsonArray array(List<T> items, Function<T, JsonElement> element) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(element.apply(item)));
    return array;
  }

  /** Returns an object with one field. */
  public static JsonObject object(String field, JsonElement value) {
    JsonObject object = new JsonObject();
    object.add(field, value);
    return object;
  }

  /** Returns a constant as scripts see it: {@code TYPE_ERROR} is {@code type-error}. */
  public static String word(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name()).replace('_', '-');
  }
}
