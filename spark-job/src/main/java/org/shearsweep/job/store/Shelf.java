package org.shearsweep.job.store;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.sweep.Hash;

/** A directory of single values by id: packings, or checkpoints. */
public final class Shelf {
  private final Storage storage;
  private final String directory;

  Shelf(Storage storage, String directory) {
    this.storage = storage;
    this.directory = directory;
  }

  private String name(long id) {
    return directory + "/" + Hash.text(id);
  }

  public <T> void put(long id, T value, Codec.Encoder<T> encoder) {
    putBytes(id, Codec.encode(value, encoder));
  }

  public void putBytes(long id, byte[] value) {
    storage.write(name(id), Envelope.seal(List.of(value)));
  }

  /** Nothing if it is missing or damaged; damage is reported to {@code notices}. */
  public <T> Optional<T> get(long id, Codec.Decoder<T> decoder, Consumer<String> notices) {
    return getBytes(id, notices).map(bytes -> Codec.decode(bytes, decoder));
  }

  public Optional<byte[]> getBytes(long id, Consumer<String> notices) {
    Optional<Envelope> file = Envelope.open(storage, name(id));
    if (file.isPresent() && file.get().damaged()) {
      notices.accept(storage.show(name(id)) + " is damaged; what it held is computed again");
      remove(id);
      return Optional.empty();
    }
    return file.map(envelope -> envelope.entries().get(0));
  }

  public void remove(long id) {
    storage.delete(name(id));
  }

  public List<Long> ids() {
    return storage.list(directory).stream()
        .filter(name -> name.matches("[0-9a-f]{16}"))
        .map(HexFormat::fromHexDigitsToLong)
        .toList();
  }
}
