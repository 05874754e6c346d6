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
 * <p>A value that is stored alone has a file named after its id. Values stored together share a
 * file, a bundle. Its name has their least and greatest ids, so that a search opens few bundles.
 */
public final class BlobStore {
  private static final Pattern SINGLE = Pattern.compile("[0-9a-f]{16}");
  private static final Pattern BUNDLE = Pattern.compile("[0-9a-f]{16}(-[0-9a-f]{16}){2}");

  private record Bundle(String name, long least, long greatest) {}

  private final Storage storage;
  private final String directory;

  /** Listed at the first search, and again only after this object has written a bundle. */
  private @Nullable List<Bundle> bundles;

  BlobStore(Storage storage, String directory) {
    this.storage = storage;
    this.directory = directory;
  }

  private String name(long id) {
    return directory + "/" + Hash.text(id);
  }

  public void putBytes(long id, byte[] value) {
    storage.write(name(id), EntryFile.encode(Map.of(id, value)));
  }

  public void putAll(SortedMap<Long, byte[]> values) {
    if (values.size() < 2) {
      values.forEach(this::putBytes);
      return;
    }
    long idsHash = Hash.of(values.keySet().toString().getBytes(UTF_8));
    storage.write(
        name(values.firstKey()) + "-" + Hash.text(values.lastKey()) + "-" + Hash.text(idsHash),
        EntryFile.encode(values));
    bundles = null;
  }

  /** Empty if the value is missing or damaged. Damage is reported to {@code notices}. */
  public Optional<byte[]> getBytes(long id, Consumer<String> notices) {
    for (Bundle bundle : bundles()) {
      if (bundle.least <= id && id <= bundle.greatest) {
        Optional<EntryFile.Lookup> found =
            EntryFile.lookUp(storage, bundle.name, stored -> stored == id, 1);
        if (found.filter(EntryFile.Lookup::damaged).isPresent()) {
          keepIntactValues(bundle.name, notices);
        } else if (found.isPresent() && found.get().entries().containsKey(id)) {
          return found.map(lookup -> lookup.entries().get(id));
        }
      }
    }
    Optional<EntryFile> file = EntryFile.open(storage, name(id));
    if (file.filter(EntryFile::damaged).isPresent()) {
      keepIntactValues(name(id), notices);
      return Optional.empty();
    }
    return file.flatMap(single -> single.entries().stream().findFirst());
  }

  /** Replaces a damaged file by one that has only its intact values. */
  private void keepIntactValues(String name, Consumer<String> notices) {
    notices.accept(storage.show(name) + " is damaged; what was lost is computed again");
    Optional<EntryFile.Lookup> all = EntryFile.lookUp(storage, name, id -> true, Integer.MAX_VALUE);
    storage.delete(name);
    all.map(EntryFile.Lookup::entries).ifPresent(this::putAll);
  }

  private List<Bundle> bundles() {
    if (bundles == null) {
      bundles =
          storage.list(directory).stream()
              .filter(BUNDLE.asMatchPredicate())
              .map(
                  name ->
                      new Bundle(
                          directory + "/" + name,
                          HexFormat.fromHexDigitsToLong(name, 0, 16),
                          HexFormat.fromHexDigitsToLong(name, 17, 33)))
              .toList();
    }
    return bundles;
  }

  /** Removes a value that was stored alone. One in a bundle stays. */
  public void remove(long id) {
    storage.delete(name(id));
  }

  /** The ids of the values that were stored alone. */
  public List<Long> ids() {
    return storage.list(directory).stream()
        .filter(SINGLE.asMatchPredicate())
        .map(HexFormat::fromHexDigitsToLong)
        .toList();
  }
}
