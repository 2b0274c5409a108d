package dev.cgt.web;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses requests made under a foreign name, as a page that rebinds its DNS name would make. */
final class HostCheck {
  private final Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "::1"));
  private final boolean onEveryAddress;

  HostCheck(String boundHost, List<String> otherNames) {
    Stream.concat(Stream.of(boundHost), otherNames.stream())
        .forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
    onEveryAddress =
        InetAddresses.isInetAddress(boundHost)
            && InetAddresses.forString(boundHost).isAnyLocalAddress();
  }

  void check(@Nullable String header) {
    if (header == null || !isAllowed(header)) {
      throw new HttpProblem(
          403,
          "this server does not answer to that Host; start it with --allow-host NAME to add one",
          "Host");
    }
  }

  private boolean isAllowed(String header) {
    try {
      String name = HostAndPort.fromString(header).getHost().toLowerCase(Locale.ROOT);
      return names.contains(name) || (onEveryAddress && InetAddresses.isInetAddress(name));
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }
}
