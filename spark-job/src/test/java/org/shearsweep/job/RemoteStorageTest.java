package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command against real HDFS and a real S3 endpoint, both on loopback. */
class RemoteStorageTest {
  private static final String SWEEP =
      RunCommandTest.SMALL.replace("[1, 2, 3]", "1") + "frames: 2\n";

  @TempDir Path temp;

  @Test
  @Tag("slow")
  void onHdfs() throws Exception {
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), temp.resolve("hdfs").toFile()).build()) {
      everyCommandWorksAt("hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/a sweep", Map.of());
    }
  }

  @Test
  @Tag("tools")
  void onS3() throws Exception {
    int port = Cli.freePort();
    try (Cli.Running moto =
        Cli.start(
            temp, Map.of(), Cli.tool("python/bin/moto_server"), "-H", "127.0.0.1", "-p", port)) {
      moto.awaitSaying("Running on");
      Cli.execute(
              temp,
              "curl",
              "-sf",
              "--noproxy",
              "*",
              "-X",
              "PUT",
              "http://127.0.0.1:" + port + "/bucket")
          .succeeded();
      everyCommandWorksAt(
          "s3a://bucket/sweep",
          Map.of(
              "fs.s3a.endpoint", "http://127.0.0.1:" + port,
              "fs.s3a.endpoint.region", "us-east-1",
              "fs.s3a.path.style.access", "true",
              "fs.s3a.aws.credentials.provider",
                  "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
              "fs.s3a.access.key", "dummy",
              "fs.s3a.secret.key", "dummy"));
    }
  }

  private void everyCommandWorksAt(String uri, Map<String, String> hadoop) throws IOException {
    List<String> conf =
        hadoop.entrySet().stream()
            .map(e -> "--conf=spark.hadoop." + e.getKey() + "=" + e.getValue())
            .toList();
    Path local = temp.resolve("local");
    Cli.run(SWEEP, local).succeeded();
    String staged =
        Cli.call("stage", Cli.sweepFile(SWEEP, local), "--out", uri, conf)
            .succeeded()
            .out()
            .strip();

    // Twice, so that checkpoints, claims, tables and the report are all replaced.
    Cli.callOnSpark("run", staged, "--out", uri, "mu=0", "--checkpoint-seconds", "0.1", conf)
        .succeeded();
    assertThat(Cli.call("run", staged, "--out", uri, conf).succeeded().out())
        .contains("4 computed now, 4 stored");
    assertThat(Cli.call("status", uri, conf).succeeded().out())
        .contains("finished     8", "outstanding  0\n", "no run is in progress");
    assertThat(Cli.call("report", uri, conf).succeeded().out()).isEqualTo(uri + "/report.html\n");
    for (List<String> what :
        List.of(
            List.of("--table", "loops"),
            List.of("--table", "linear"),
            List.of(
                "--as",
                "data",
                "--run",
                (String) Duck.column(local, "select run_id from $moduli").get(0)))) {
      assertThat(Cli.call("export", uri, what, conf).succeeded().out())
          .isEqualTo(Cli.call("export", local, what).out());
    }
  }
}
