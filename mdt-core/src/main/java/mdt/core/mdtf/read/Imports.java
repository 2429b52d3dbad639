package mdt.core.mdtf.read;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mdt.api.define.Fragment;
import mdt.api.define.Part;
import mdt.api.internal.Basis;
import mdt.core.mdtf.outline.FileOutline;
import mdt.core.mdtf.outline.Keyword;
import mdt.core.mdtf.source.FileErrors;
import mdt.core.mdtf.source.FileSpan;

/**
 * Reads what a file builds on: its {@code foundation}, the fragments that it {@code uses}, and the
 * features that it {@code needs}.
 */
final class Imports {
  final Basis basis;
  final List<Part> parts;

  /**
   * Whether a name in {@code needs} or {@code uses} was wrong, so that some notation is missing.
   */
  boolean hasError;

  private final ReadContext context;
  private final String own;

  Imports(FileOutline outline, boolean isFile, PartBuilder builder, ReadContext context) {
    this.context = context;
    FileErrors errors = outline.errors();
    Part base = builder.part();
    this.own = base.name();
    Map<FileSpan, List<Part>> needed = new LinkedHashMap<>();
    for (FileSpan word : outline.words(Keyword.NEEDS)) {
      hasError |= !errors.run(word, () -> needed.put(word, need(word)));
    }
    List<Part> inJava = context.include(base.includes());
    boolean setByJava = !inJava.isEmpty() || !isFile;
    basis =
        setByJava
            ? Basis.ofParts(inJava)
            : outline.basis().orElseGet(() -> inferBasis(needed.values()));
    if (outline.basis().filter(named -> !named.name().equals(basis.name())).isPresent()) {
      FileSpan named = outline.all(Keyword.FOUNDATION).get(0).head();
      errors.add(
          named.error(
              "the Java class gives this feature the foundation %s; override Feature.foundation",
              basis.name()));
    }
    List<Fragment> fragments = new ArrayList<>(setByJava ? List.of() : basis.always());
    for (FileSpan word : outline.words(Keyword.USES)) {
      hasError |= !errors.run(word, () -> fragments.add(fragment(word)));
    }
    builder.add(outline.start(), feature -> feature.include(fragments.toArray(new Fragment[0])));
    Set<Part> all = new LinkedHashSet<>(inJava);
    all.addAll(context.include(fragments));
    needed.values().forEach(all::addAll);
    parts = List.copyOf(all);
    needed.forEach((word, brought) -> errors.run(word, () -> requireSameBasis(word, brought)));
    if (basis.has(own) && isFile) {
      FileSpan name = outline.start();
      errors.add(name.error(own + " is the name of a fragment of the foundation; choose another"));
    }
  }

  /**
   * A file that names no foundation takes that of the features it needs. If it needs none, it takes
   * that of the features it is composed with.
   */
  private Basis inferBasis(Collection<List<Part>> needed) {
    Basis otherwise = needed.isEmpty() ? context.basis() : Basis.NONE;
    return needed.stream()
        .map(Basis::ofParts)
        .filter(one -> !one.isNone())
        .findFirst()
        .orElse(otherwise);
  }

  private void requireSameBasis(FileSpan feature, List<Part> brought) {
    Basis theirs = Basis.ofParts(brought);
    if (!theirs.isNone() && !theirs.name().equals(basis.name())) {
      throw feature.error(
          "%s is on the foundation %s, and this file on %s",
          feature.text(), theirs.name(), basis.name());
    }
  }

  private List<Part> need(FileSpan word) {
    String name = word.text();
    if (context.isWaiting(name)) {
      throw word.is(own)
          ? word.error("a feature cannot need itself")
          : word.error("%s needs %s in turn; move what both need to a third feature", name, own);
    }
    if (!context.has(name)) {
      throw Basis.ALL.stream().anyMatch(one -> optional(one).containsKey(name))
          ? word.error("%s is a fragment of the foundation: write `uses %s`", name, name)
          : word.unknown("feature", name, context.available());
    }
    return context.load(name);
  }

  private Fragment fragment(FileSpan word) {
    String name = word.text();
    Fragment fragment = optional(basis).get(name);
    if (fragment == null) {
      throw context.has(name)
          ? word.error("%s is a feature: write `needs %s`", name, name)
          : word.unknown("fragment", name, optional(basis).keySet());
    }
    return fragment;
  }

  private static Map<String, Fragment> optional(Basis basis) {
    return Maps.uniqueIndex(basis.optional(), Fragment::name);
  }
}
