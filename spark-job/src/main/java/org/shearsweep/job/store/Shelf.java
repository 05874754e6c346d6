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
    storage.write(name(id), Envelope.seal(List.of(Codec.encode(value, encoder))));
  }

  /** Nothing if it is missing or damaged; damage is reported to {@code notices}. */
  public <T> Optional<T> get(long id, Codec.Decoder<T> decoder, Consumer<String> notices) {
    Optional<Envelope> file = Envelope.open(storage, name(id));
    if (file.isPresent() && file.get().damaged()) {
      notices.accept(storage.show(name(id)) + " is damaged; what it held is computed again");
      remove(id);
      return Optional.empty();
    }
    return file.map(envelope -> Codec.decode(envelope.entries().get(0), decoder));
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
