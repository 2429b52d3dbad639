package mdt.app.report;

import com.google.common.base.Ascii;
import com.google.gson.JsonArray;
import java.util.List;

/** Helps to build JSON output. */
public final class Json {
  private Json() {}

  public static JsonArray strings(List<String> strings) {
    JsonArray array = new JsonArray();
    strings.forEach(array::add);
    return array;
  }

  /** Returns a constant as scripts see it: {@code TYPE_ERROR} is {@code type-error}. */
  public static String word(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name()).replace('_', '-');
  }
}
