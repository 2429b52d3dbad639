package mdt.core.mdtf.read;

import java.util.LinkedHashMap;
import java.util.Map;
import mdt.api.rule.Primitive;
import mdt.core.notation.Sentence;

/** What the pieces of a file were read as. */
final class ReferenceIndex {
  final Map<FileSpan, Sentence.Match> atoms = new LinkedHashMap<>();

  /** The sorts, rules and theorems that it names. */
  final Map<FileSpan, Object> names = new LinkedHashMap<>();

  /** Where each primitive is declared, which no part records. */
  final Map<Primitive, FileSpan> primitives = new LinkedHashMap<>();
}
