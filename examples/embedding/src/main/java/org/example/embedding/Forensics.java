package org.example.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cgt.runner.ItemPool;
import dev.cgt.runner.Selector;
import dev.cgt.runner.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stores one hash per pool of a folder's files, and later names up to three files that changed. Its
 * arguments are the folder, and a new folder for the seal; a second run checks that seal.
 */
public final class Forensics {
  private Forensics() {}

  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    Path folder = Path.of(args[0]);
    Path seal = Path.of(args[1]);
    List<String> names;
    try (Stream<Path> files = Files.list(folder)) {
      names =
          files.filter(Files::isRegularFile).map(file -> "" + file.getFileName()).sorted().toList();
    }
    if (Files.notExists(seal)) {
      Session<String> session = Session.start(Selector.create(), names, 3);
      List<String> hashes = new ArrayList<>();
      for (ItemPool<String> pool : session.pending()) {
        hashes.add(hash(folder, pool));
      }
      Files.write(Files.createDirectory(seal).resolve("hashes"), hashes);
      Files.writeString(seal.resolve("session"), session.save());
      System.out.println("Sealed " + names.size() + " files with " + hashes.size() + " hashes");
      return;
    }
    // This throws if a file was added, removed or renamed.
    Session<String> session =
        Session.resume(Selector.create(), Files.readString(seal.resolve("session")), names);
    List<String> hashes = Files.readAllLines(seal.resolve("hashes"));
    List<ItemPool<String>> pools = session.pending();
    for (int i = 0; i < pools.size(); i++) {
      boolean same = hash(folder, pools.get(i)).equals(hashes.get(i));
      session.record(pools.get(i), same ? Session.Result.NEGATIVE : Session.Result.POSITIVE);
    }
    // No file has a hash of its own to retest it by.
    System.out.println(
        session.status() == Session.Status.IDENTIFIED
            ? "Changed: " + session.defectives()
            : "More than three files changed, or the seal is damaged");
  }

  private static String hash(Path folder, ItemPool<String> pool)
      throws IOException, NoSuchAlgorithmException {
    MessageDigest hash = MessageDigest.getInstance("SHA-256");
    for (String name : pool.items()) {
      byte[] content = Files.readAllBytes(folder.resolve(name));
      hash.update((content.length + " ").getBytes(UTF_8));
      hash.update(content);
    }
    return HexFormat.of().formatHex(hash.digest());
  }
}
