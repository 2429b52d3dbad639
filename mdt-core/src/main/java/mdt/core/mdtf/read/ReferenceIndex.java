package mdt.core.mdtf.read;

import java.util.Map;
import mdt.api.rule.Primitive;
import mdt.core.mdtf.source.FileSpan;
import mdt.core.notation.AtomParser;

/**
 * What each piece of a file was read as. The reader fills it in, for the editor.
 *
 * @param atoms the parse of each premise, conclusion and term
 * @param names the sort, rule or theorem that each name refers to
 * @param primitives where each primitive is declared, which no part records
 */
public record ReferenceIndex(
    Map<FileSpan, AtomParser.Match> atoms,
    Map<FileSpan, Object> names,
    Map<Primitive, FileSpan> primitives) {}
