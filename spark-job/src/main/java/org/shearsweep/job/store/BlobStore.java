package org.shearsweep.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.Hash;

/**
 * A directory of values by id, such as packings or checkpoints.
 *
 * <p>A value on its own is in a file named after its id. Those stored together are in a crate,
 * named after the least and the greatest of theirs, so that few crates need be searched for one.
 */
public final class BlobStore {
  private static final Pattern SINGLE = Pattern.compile("[0-9a-f]{16}");
  private static final Pattern CRATE = Pattern.compile("[0-9a-f]{16}(-[0-9a-f]{16}){2}");

  private record Crate(String name, long least, long greatest) {}

  private final Storage storage;
  private final String directory;

  /** As they were at the first search. */
  private @Nullable List<Crate> crates;

  BlobStore(Storage storage, String directory) {
    this.storage = storage;
    this.directory = directory;
  }

  private String name(long id) {
    return directory + "/" + Hash.text(id);
  }

  public void putBytes(long id, byte[] value) {
    storage.write(name(id), EntryFile.seal(Map.of(id, value)));
  }

  public void putAll(SortedMap<Long, byte[]> values) {
    if (values.size() < 2) {
      values.forEach(this::putBytes);
      return;
    }
    long all = Hash.of(values.keySet().toString().getBytes(UTF_8));
    storage.write(
        name(values.firstKey()) + "-" + Hash.text(values.lastKey()) + "-" + Hash.text(all),
        EntryFile.seal(values));
    crates = null;
  }

  /** Nothing if it is missing or damaged; damage is reported to {@code notices}. */
  public Optional<byte[]> getBytes(long id, Consumer<String> notices) {
    for (Crate crate : crates()) {
      if (crate.least <= id && id <= crate.greatest) {
        Optional<byte[]> value =
            value(crate.name, EntryFile.pick(storage, crate.name, held -> held == id, 1), notices);
        if (value.isPresent()) {
          return value;
        }
      }
    }
    return value(name(id), EntryFile.open(storage, name(id)), notices);
  }

  private Optional<byte[]> value(String name, Optional<EntryFile> file, Consumer<String> notices) {
    if (file.isPresent() && file.get().damaged()) {
      notices.accept(storage.show(name) + " is damaged; what was lost is computed again");
      Optional<byte[]> bytes = storage.read(name);
      storage.delete(name);
      bytes.map(EntryFile::salvage).ifPresent(this::putAll);
      return Optional.empty();
    }
    return file.flatMap(envelope -> envelope.entries().stream().findFirst());
  }

  private List<Crate> crates() {
    if (crates == null) {
      crates =
          storage.list(directory).stream()
              .filter(CRATE.asMatchPredicate())
              .map(
                  name ->
                      new Crate(
                          directory + "/" + name,
                          HexFormat.fromHexDigitsToLong(name, 0, 16),
                          HexFormat.fromHexDigitsToLong(name, 17, 33)))
              .toList();
    }
    return crates;
  }

  /** A value that was stored on its own. */
  public void remove(long id) {
    storage.delete(name(id));
  }

  /** Of the values that were stored on their own. */
  public List<Long> ids() {
    return storage.list(directory).stream()
        .filter(SINGLE.asMatchPredicate())
        .map(HexFormat::fromHexDigitsToLong)
        .toList();
  }
}
