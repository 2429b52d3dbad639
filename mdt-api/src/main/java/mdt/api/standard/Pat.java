package mdt.api.standard;

/** Marks the sort of patterns. */
public enum Pat {}
