package mdt.api.standard;

/** Marks the sort of declarations. */
public enum Dec {}
