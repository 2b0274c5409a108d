package dev.cgt.runner;

/** Thrown when the design that was asked for cannot be had. The message names the cause. */
public final class NoDesignException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoDesignException(String message) {
    super(message);
  }

  NoDesignException(String message, Throwable cause) {
    super(message, cause);
  }
}
