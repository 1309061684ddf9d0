package consumer;

import java.util.Map;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.core.env.Environment;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** An application that reads the API's URL once, as it starts. */
@SpringBootApplication
@RestController
class SandboxApplication {
  private final RestClient createOs;

  SandboxApplication(Environment properties) {
    createOs =
        RestClient.builder()
            .baseUrl(properties.getRequiredProperty("createos.url"))
            .defaultHeader("X-Api-Key", properties.getRequiredProperty("createos.key"))
            .build();
  }

  @PostMapping("/workspaces")
  String create() {
    return createOs
        .post()
        .uri("/v1/sandboxes")
        .contentType(MediaType.APPLICATION_JSON)
        .body(Map.of("shape", "s-1vcpu-1gb", "name", "workspace"))
        .retrieve()
        .body(String.class);
  }
}
