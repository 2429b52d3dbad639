package mdt.core.discover;

import mdt.api.Feature;

/** A feature that was loaded, with the name that it gave and where it came from. */
public record Found(String name, Feature feature, Origin origin) {}
