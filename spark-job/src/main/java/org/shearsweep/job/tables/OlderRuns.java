package org.shearsweep.job.tables;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.SampleState;
import org.shearsweep.job.compute.PackingProvider;
import org.shearsweep.job.store.BlobStore;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.RunFiles;
import org.shearsweep.job.store.SampleRecord;
import org.shearsweep.job.store.StoredRun;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Run;

/** Gives runs of formats 1 to 5 the states that can be derived from their stored packings. */
public final class OlderRuns {
  private final BlobStore packings;

  /** The runs in one file mostly start from the same few packings. */
  private final Map<List<Object>, Optional<SampleState>> starts = new HashMap<>();

  private OlderRuns(BlobStore packings) {
    this.packings = packings;
  }

  /** The runs in a file, with all that the tables need. */
  public static Stream<StoredRun> forTables(ResultsDirectory directory, RunFiles.Selection file) {
    OlderRuns older = new OlderRuns(directory.packings());
    return directory.runs().read(file).map(older::withStates).map(StoredRun::withoutPacking);
  }

  /** Likewise, but with no end states, which is much faster. */
  public static Stream<StoredRun> forCurves(ResultsDirectory directory, RunFiles.Selection file) {
    OlderRuns older = new OlderRuns(directory.packings());
    return directory.runs().read(file).map(StoredRun::withoutPacking).map(older::withStates);
  }

  private StoredRun withStates(StoredRun stored) {
    Run run = stored.run();
    if (stored.sample().end() != null || !stored.head().finished() || !run.system().isManyBody()) {
      return stored;
    }
    ContactLaw law = run.law();
    Optional<SampleState> start =
        starts.computeIfAbsent(
            List.of(new PackingSpec(run).id(), run.parentId(), law),
            key -> startOf(run).map(packing -> SampleState.of(packing, law)));
    Optional<SampleState> end =
        stored.lacksItsSprings()
            ? Optional.empty()
            : stored.finalPacking().map(packing -> SampleState.of(packing, law));
    return stored.with(new SampleRecord(start.orElse(null), end.orElse(null)));
  }

  private Optional<Packing> startOf(Run run) {
    // Format 5 kept a presheared packing under this id.
    return run.hasParent()
        ? packing(Hash.of(ByteBuffer.allocate(Long.BYTES).putLong(run.parentId()).array()))
        : PackingProvider.stored(run, this::packing);
  }

  private Optional<Packing> packing(long id) {
    return packings.getBytes(id, damage -> {}).map(StoredValues::decodePacking);
  }
}
