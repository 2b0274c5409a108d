package dev.cgt.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Locale;
import org.slf4j.Logger;

/** Sends logs to the error stream. Logback finds it as a service, and so parses no XML at start. */
public final class LogSetup extends ContextAwareBase implements Configurator {
  /** A system property. Setting it does not load this class, and with it the back end. */
  static final String VERBOSE = "cgt.verbose";

  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    boolean verbose = Boolean.getBoolean(VERBOSE);
    AppenderBase<ILoggingEvent> errorStream =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            System.err.println(
                "cgt: "
                    + event.getLevel().toString().toLowerCase(Locale.ROOT)
                    + ": "
                    + event.getFormattedMessage());
            if (verbose && event.getThrowableProxy() != null) {
              System.err.print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
            }
          }
        };
    errorStream.setContext(logs);
    errorStream.start();
    logs.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(errorStream);
    // Libraries stay quiet: what they log can hold the text of a file or a request.
    logs.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
    logs.getLogger("dev.cgt").setLevel(verbose ? Level.DEBUG : Level.WARN);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
