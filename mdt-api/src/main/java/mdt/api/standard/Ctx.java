package mdt.api.standard;

/** Marks the sort of typing contexts, which bind names to types. */
public enum Ctx {}
