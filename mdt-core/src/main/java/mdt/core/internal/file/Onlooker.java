package mdt.core.internal.file;

import mdt.api.source.FeatureText;

/**
 * A reserve of features that is this too is told of each text that is read, whether or not the
 * features then compose.
 */
public interface Onlooker {
  void saw(FeatureText text, Reader.Result read);
}
