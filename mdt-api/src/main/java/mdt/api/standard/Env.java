package mdt.api.standard;

/** Marks the sort of environments, which bind names to values. */
public enum Env {}
