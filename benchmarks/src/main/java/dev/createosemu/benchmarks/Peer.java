package dev.createosemu.benchmarks;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import dev.createosemu.Emulator;
import io.javalin.Javalin;
import java.io.IOException;
import java.net.InetAddress;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import org.mockserver.configuration.Configuration;
import org.mockserver.configuration.ConfigurationProperties;
import org.mockserver.integration.ClientAndServer;
import org.mockserver.model.HttpRequest;
import org.mockserver.model.HttpResponse;

/** A server under measurement. Each has a class of its own, so that starting one loads no other. */
enum Peer {
  EMULATOR("Emulator", "createos-emulator"),
  WIREMOCK("WireMock", "wiremock"),
  JAVALIN("Bare Javalin", "javalin|jetty|jakarta|kotlin|slf4j"),
  MOCKWEBSERVER("MockWebServer", "okhttp|mockwebserver|okio|kotlin"),
  MOCKSERVER("MockServer", "mockserver-netty");

  /** What the emulator says of a sandbox. The others answer every request with it. */
  private static final String REPLY =
      """
      {"status":"success","data":{"id":"sb_01KW71M0G0B6T2Q8M3ZXD4V7RN","name":"lucid-kepler-4x2a",\
      "status":"running","ip":"10.0.4.2","shape":"s-1vcpu-1gb","rootfs":"devbox:1","vcpu":1,\
      "mem_mib":1024,"disk_mib":10240,"region":"eu","created_by":"usr_01KW71M0G0H5C9W1E8K2P6S3YA",\
      "forked_from":"","ingress_enabled":false,"created_at":"2026-06-28T12:00:00.123456Z",\
      "running_at":"2026-06-28T12:00:00.123456Z","spawn_ms":64.215}}\
      """;

  private final String title;
  private final String jars;

  Peer(String title, String jars) {
    this.title = title;
    this.jars = jars;
  }

  String title() {
    return title;
  }

  boolean needs(String classPathEntry) {
    return !classPathEntry.endsWith(".jar")
        || classPathEntry.matches(".*/[^/]*(" + jars + ")[^/]*");
  }

  Server start() throws IOException {
    return switch (this) {
      case EMULATOR -> OfEmulator.start();
      case WIREMOCK -> OfWireMock.start();
      case JAVALIN -> OfJavalin.start();
      case MOCKWEBSERVER -> OfMockWebServer.start();
      case MOCKSERVER -> OfMockServer.start();
    };
  }

  private static final class OfEmulator {
    static Server start() {
      Emulator emulator = Emulator.start();
      return new Server(emulator.baseUri().getPort(), emulator::reset, emulator);
    }
  }

  private static final class OfWireMock {
    static Server start() {
      var server =
          new WireMockServer(
              WireMockConfiguration.options()
                  .bindAddress("127.0.0.1")
                  .dynamicPort()
                  .disableRequestJournal());
      Runnable stub = () -> server.stubFor(any(anyUrl()).willReturn(okJson(REPLY)));
      server.start();
      stub.run();
      Runnable reset =
          () -> {
            server.resetAll();
            stub.run();
          };
      return new Server(server.port(), reset, server::stop);
    }
  }

  private static final class OfJavalin {
    static Server start() {
      Javalin javalin =
          Javalin.create(
                  config -> {
                    config.routes.get(
                        "/v1/sandboxes/{id}",
                        context -> context.contentType("application/json").result(REPLY));
                    config.routes.post(
                        "/v1/sandboxes",
                        context -> context.contentType("application/json").result(REPLY));
                  })
              .start("127.0.0.1", 0);
      return new Server(javalin.port(), () -> {}, javalin::stop);
    }
  }

  private static final class OfMockWebServer {
    static Server start() throws IOException {
      var server = new MockWebServer();
      server.setDispatcher(
          new Dispatcher() {
            @Override
            public MockResponse dispatch(RecordedRequest request) {
              return new MockResponse.Builder()
                  .addHeader("Content-Type", "application/json")
                  .body(REPLY)
                  .build();
            }
          });
      server.setServerSocketFactory(new NoDelaySockets());
      server.start(InetAddress.getLoopbackAddress(), 0);
      return new Server(server.getPort(), () -> {}, server);
    }
  }

  private static final class OfMockServer {
    static Server start() {
      ConfigurationProperties.logLevel("OFF");
      var server =
          ClientAndServer.startClientAndServer(
              Configuration.configuration()
                  .localBoundIP("127.0.0.1")
                  .dashboardAnalyticsEnabled(false),
              0);
      server
          .when(HttpRequest.request())
          .respond(HttpResponse.response(REPLY).withHeader("Content-Type", "application/json"));
      return new Server(server.getPort(), () -> {}, server);
    }
  }
}
