package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** slurm.sh through sbatch, on a real Slurm of two nodes with one core each. */
@Tag("platforms")
class SlurmIT {
  private static final String SETTINGS =
      """
      ClusterName=test
      SlurmctldHost=localhost
      SlurmUser=root
      AuthInfo=socket=HOME/munge.socket
      StateSaveLocation=HOME/state
      SlurmdSpoolDir=HOME/spool-%n
      SlurmctldPidFile=HOME/control.pid
      SlurmdPidFile=HOME/%n.pid
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU_Memory
      SlurmdParameters=config_overrides
      SchedulerParameters=batch_sched_delay=0
      NodeName=one NodeHostname=localhost Port=17001 CPUs=1 RealMemory=3000
      NodeName=two NodeHostname=localhost Port=17002 CPUs=1 RealMemory=3000
      PartitionName=all Nodes=ALL Default=YES
      """;

  @TempDir static Path home;

  private static final Deque<Cli.Running> DAEMONS = new ArrayDeque<>();
  private static Site site;

  @BeforeAll
  static void startSlurm() throws Exception {
    site = new Site(home, "4");
    Path settings =
        Files.writeString(home.resolve("slurm.conf"), SETTINGS.replace("HOME", home.toString()));
    site.environment.put("SLURM_CONF", settings.toString());
    Cli.execute(home, "/usr/sbin/mungekey", "--keyfile=" + home + "/munge.key").succeeded();
    DAEMONS.push(
        site.start(
            Map.of(),
            "/usr/sbin/munged",
            "--foreground",
            "--force",
            List.of("key-file", "socket", "pid-file", "seed-file").stream()
                .map(file -> "--" + file + "=" + home + "/munge." + file.replace("-file", ""))
                .toList()));
    DAEMONS.peek().await(() -> Files.exists(home.resolve("munge.socket")));
    DAEMONS.push(site.start(Map.of(), "/usr/sbin/slurmctld", "-D"));
    for (String node : List.of("one", "two")) {
      DAEMONS.push(site.start(Map.of(), "/usr/sbin/slurmd", "-D", "-N", node));
    }
    DAEMONS
        .peek()
        .await(() -> site.execute(Map.of(), "sinfo", "-ho", "%D %t").out().equals("2 idle\n"));
  }

  @AfterAll
  static void stopSlurm() {
    DAEMONS.forEach(Cli.Running::close);
  }

  private static Cli.Result sbatch(
      Map<String, String> environment, String memory, String out, String... keys) throws Exception {
    Path log = home.resolve(out + ".log");
    Cli.Result job =
        site.execute(
            environment,
            List.of(
                "sbatch", "--wait", "--nodes=2", "--cpus-per-task=1", "--output=" + log, memory),
            site.script("slurm.sh"),
            site.sweep,
            out,
            List.of(keys));
    assertThat(log).as(job.err()).exists();
    return new Cli.Result(job.status(), Files.readString(log), job.err());
  }

  @Test
  void givesTheBitsOfALaptop() throws Exception {
    sbatch(Map.of(), "--mem-per-cpu=2G", "good")
        .endedWith(0, "planning for 2 executors: 2 cores", "5 computed now");
    site.assertAsLocal(home.resolve("good"));
  }

  /** The variable is what "sbatch --export=NONE" leaves for srun. */
  @Test
  void needsNoSparkButOursNorAnExportedEnvironment() throws Exception {
    sbatch(Map.of("SPARK_HOME", "", "SLURM_EXPORT_ENV", "NONE"), "--mem=2G", "shipped")
        .endedWith(0, "5 computed now");
    site.assertAsLocal(home.resolve("shipped"));
  }

  @Test
  void passesOnStatusesAndTakesAllTheMemory() throws Exception {
    sbatch(Map.of(), "--mem=0", "bad", "mu=-1").endedWith(2, "mu");
    sbatch(Map.of(), "--mem=0", "failed", Site.UNSTABLE).endedWith(3, "see the failures table");
  }

  @Test
  void aCancelledJobSavesItsWork() throws Exception {
    Path log = home.resolve("cancelled.log");
    try (Cli.Running job =
        site.start(
            Map.of(),
            List.of(
                "sbatch",
                "--wait",
                "--nodes=1",
                "--cpus-per-task=1",
                "--mem=2G",
                "--output=" + log),
            List.of(
                site.script("slurm.sh"), site.sweep, "cancelled", "omega=1e-5", "cycles=1000"))) {
      job.await(() -> Files.exists(log) && Files.readString(log).contains("shearing"));
      ClusterSecret.assertHidden(home.resolve("cancelled"));
      // Nothing shows that the task has begun.
      Thread.sleep(8000);
      site.execute(Map.of(), "scancel", "--name=shearsweep").succeeded();
      DAEMONS.peek().await(() -> site.execute(Map.of(), "squeue", "-h").out().isEmpty());
    }
    assertThat(Cli.files(home.resolve("cancelled/_store/checkpoints"))).isNotEmpty();
  }

  @Test
  void aFailedSrunEndsTheJobWithItsCause() throws Exception {
    sbatch(Map.of("SLURM_MPI_TYPE", "unheard-of"), "--mem=2G", "refused")
        .endedWith(1, "unheard-of", "The workers did not come up", "refused/_store/logs/");
  }
}
