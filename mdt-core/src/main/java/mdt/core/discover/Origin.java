package mdt.core.discover;

import java.util.Optional;

/**
 * Where a feature's classes are.
 *
 * @param location the path of a JAR or class folder, or a URL if it is neither
 * @param version the {@code Implementation-Version} of the JAR's manifest
 */
public record Origin(String location, Optional<String> version) {
  @Override
  public String toString() {
    return location + version.map(number -> " (version " + number + ")").orElse("");
  }
}
