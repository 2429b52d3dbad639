package mdt.core.mdtf.read;

import mdt.api.source.FeatureText;

/**
 * A reserve of features that is this too is told of each text that is read, whether or not the
 * features then compose.
 */
public interface ReadListener {
  void saw(FeatureText text, FeatureReader.Result read);
}
