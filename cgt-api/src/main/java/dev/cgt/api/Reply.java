package dev.cgt.api;

/** A provider's answer to a problem. */
public sealed interface Reply permits Proposal, Refusal {}
