package mdt.core.audit;

import java.util.Optional;
import mdt.api.source.Place;

/**
 * A reason why a verdict says less than it seems to.
 *
 * @param place where the declaration concerned was written
 */
public record Warning(String message, Optional<Place> place) {
  @Override
  public String toString() {
    return place.map(known -> known.show("warning: " + message)).orElse("warning: " + message);
  }
}
