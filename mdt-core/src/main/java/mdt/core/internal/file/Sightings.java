package mdt.core.internal.file;

import java.util.LinkedHashMap;
import java.util.Map;
import mdt.api.rule.Primitive;
import mdt.core.internal.grammar.Sentence;

/** What the pieces of a file were read as. */
final class Sightings {
  final Map<Stretch, Sentence.Match> atoms = new LinkedHashMap<>();

  /** The sorts, rules and theorems that it names. */
  final Map<Stretch, Object> names = new LinkedHashMap<>();

  /** Where each primitive is declared, which no part records. */
  final Map<Primitive, Stretch> primitives = new LinkedHashMap<>();
}
