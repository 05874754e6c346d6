package org.shearsweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodStatusBuilder;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.server.mock.KubernetesMockServer;
import io.fabric8.mockwebserver.Context;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** kubernetes.sh against fabric8's mock API server. No pod runs: the test gives it its status. */
@Tag("platforms")
class KubernetesIT {
  @TempDir static Path home;

  private static Site site;
  private KubernetesMockServer server;
  private KubernetesClient client;

  /**
   * The mock has no server-side apply, by which Spark makes the driver's service and settings, and
   * no list of its resources, which kubectl asks for.
   */
  private static final class Applying extends KubernetesCrudDispatcher {
    private static final Map<String, String> DISCOVERY =
        Map.of(
            "/version", "{}",
            "/api", "{'versions': ['v1']}",
            "/apis", "{'groups': []}",
            "/api/v1",
                "{'groupVersion': 'v1', 'resources': [{'name': 'secrets', 'kind': 'Secret', 'namespaced': true}]}");

    @Override
    public MockResponse dispatch(RecordedRequest request) {
      String known = DISCOVERY.get(URI.create(request.getPath()).getPath());
      if (known != null) {
        return new MockResponse()
            .setResponseCode(200)
            .setHeader("Content-Type", "application/json")
            .setBody(known.replace('\'', '"'));
      }
      return String.valueOf(request.getHeader("Content-Type")).contains("apply-patch")
          ? new MockResponse().setResponseCode(200).setBody(request.getUtf8Body())
          : super.dispatch(request);
    }
  }

  @BeforeAll
  static void makeSite() throws Exception {
    site = new Site(home, "4");
  }

  @BeforeEach
  void startServer() {
    server =
        new KubernetesMockServer(
            new Context(), new MockWebServer(), new HashMap<>(), new Applying(), false);
    server.init(InetAddress.getLoopbackAddress(), 0);
    client = server.createClient();
  }

  @AfterEach
  void stopServer() {
    client.close();
    server.destroy();
  }

  private Cli.Running submit(String waitSeconds, String... keys) throws IOException {
    return submit(Map.of(), "out", waitSeconds, keys);
  }

  private Cli.Running submit(
      Map<String, String> more, String out, String waitSeconds, String... keys) throws IOException {
    Map<String, String> environment = new HashMap<>(more);
    environment.putAll(
        Map.of(
            "API_SERVER",
            "http://127.0.0.1:" + server.getPort(),
            "KUBECONFIG",
            home.resolve("none").toString(),
            "KUBECACHEDIR",
            home.resolve("kube-cache").toString(),
            "IMAGE",
            "lab/shearsweep",
            "NAMESPACE",
            "grains",
            "WAIT_SECONDS",
            waitSeconds));
    return site.start(environment, site.script("kubernetes.sh"), site.sweep, out, List.of(keys));
  }

  private List<Pod> pods() {
    return client.pods().inNamespace("grains").list().getItems();
  }

  private Pod awaitPod(Cli.Running script) throws Exception {
    script.awaitSaying("kubectl logs");
    assertThat(pods()).hasSize(1);
    return pods().get(0);
  }

  @ParameterizedTest
  @CsvSource({"Succeeded, 0, 0", "Running, 2, 2", "Failed, 3, 3", "Failed, 137, 1"})
  void asksForADriverAndReturnsItsStatus(String phase, int code, int status) throws Exception {
    try (Cli.Running script = submit("200", "mu=[0.1, 0.2]")) {
      Pod pod = awaitPod(script);
      Container driver = pod.getSpec().getContainers().get(0);
      assertThat(pod.getSpec().getServiceAccountName()).isEqualTo("spark");
      assertThat(driver.getImage()).isEqualTo("lab/shearsweep");
      assertThat(driver.getArgs())
          .containsSequence(
              "org.shearsweep.job.cli.Main", "local:///opt/shearsweep/shearsweep.jar", "run")
          .containsSequence("--out", home.resolve("out").toString())
          .endsWith("mu=[0.1, 0.2]");
      assertThat(Path.of(driver.getArgs().get(driver.getArgs().indexOf("run") + 1)))
          .hasSameTextualContentAs(site.sweep);

      pod.setStatus(
          new PodStatusBuilder()
              .withPhase(phase)
              .addNewContainerStatus()
              .withName(driver.getName())
              .withNewState()
              .withNewTerminated()
              .withExitCode(code)
              .endTerminated()
              .endState()
              .endContainerStatus()
              .build());
      client.resource(pod).updateStatus();
      Cli.Result result = script.finish();
      assertThat(result.status()).as(result.err()).isEqualTo(status);
    }
  }

  @Test
  void awsKeysReachTheDriverInASecretThatEndsWithTheScript() throws Exception {
    // There is no S3 here, so this Spark only pretends to stage.
    Path submit = Files.createDirectories(home.resolve("no-stage/bin")).resolve("spark-submit");
    Files.writeString(
        submit,
        """
        #!/usr/bin/env bash
        [[ $* != *" stage "* ]] || exec echo s3a://bucket/sweep.yaml
        SPARK_HOME='%s'
        exec "$SPARK_HOME/bin/spark-submit" "$@"
        """
            .formatted(site.environment.get("SPARK_HOME")));
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    Map<String, String> keys =
        Map.of(
            "AWS_ACCESS_KEY_ID", "dummy-id",
            "AWS_SECRET_ACCESS_KEY", "dummy/key+=",
            "AWS_SESSION_TOKEN", "dummy-token",
            "AWS_ENDPOINT_URL", "http://127.0.0.1:9");
    Map<String, String> environment = new HashMap<>(keys);
    environment.put("SPARK_HOME", home.resolve("no-stage").toString());
    try (Cli.Running script = submit(environment, "s3a://bucket/out", "60")) {
      Pod pod = awaitPod(script);
      Map<String, String> given = new HashMap<>();
      for (EnvVar variable : pod.getSpec().getContainers().get(0).getEnv()) {
        if (variable.getName().startsWith("AWS_")) {
          SecretKeySelector source = variable.getValueFrom().getSecretKeyRef();
          Secret secret = client.secrets().inNamespace("grains").withName(source.getName()).get();
          byte[] value = Base64.getDecoder().decode(secret.getData().get(source.getKey()));
          given.put(variable.getName(), new String(value, UTF_8));
        }
      }
      assertThat(given).isEqualTo(keys);
      assertThat(pod.toString()).doesNotContain("dummy");

      client.resource(pod).delete();
      Cli.Result result = script.finish();
      result.endedWith(1, "has been deleted");
      assertThat(result.out() + result.err()).doesNotContain("dummy");
    }
    assertThat(client.secrets().inNamespace("grains").list().getItems()).isEmpty();
  }

  @Test
  void aPodThatNeverStartsIsRemovedWithItsCause() throws Exception {
    try (Cli.Running script = submit("10")) {
      Pod pod = awaitPod(script);
      pod.setStatus(
          new PodStatusBuilder()
              .withPhase("Pending")
              .addNewContainerStatus()
              .withNewState()
              .withNewWaiting()
              .withReason("ImagePullBackOff")
              .endWaiting()
              .endState()
              .endContainerStatus()
              .build());
      client.resource(pod).updateStatus();
      script.finish().endedWith(1, "ImagePullBackOff", "not seen running for 10 s");
    }
    assertThat(pods()).isEmpty();
  }
}
