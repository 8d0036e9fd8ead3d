package org.example.hospital;

import static org.springframework.http.HttpMethod.DELETE;
import static org.springframework.http.HttpMethod.GET;

import dev.entente.runtime.Decision;
import dev.entente.store.Store;
import java.security.Principal;
import java.time.LocalTime;
import java.util.stream.Stream;
import org.example.hospital.model.Ward;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Serves records to those whom the model permits. The ward can end a membership for good. */
@SpringBootApplication
@RestController
public class RecordService implements AutoCloseable {
  private final Ward ward;
  private final Store store;

  RecordService(@Value("${ward.store}") String place, @Value("${ward.hour:#{null}}") Double hour) {
    ward =
        Ward.builder()
            .monitored(() -> hour != null ? hour : LocalTime.now().getHour())
            .concurrentCallbacks()
            .build();
    store = Store.at(place).onCreate(ward::run).open(ward);
  }

  public static void main(String[] arguments) {
    SpringApplication.run(RecordService.class, arguments);
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    AuthorizationManager<RequestAuthorizationContext> byTheModel =
        (user, request) -> {
          Decision decision =
              ward.decide(
                  user.get().getName(), "CareTeam", request.getVariables().get("id"), "read");
          // Nothing here carries out an obligation.
          return new AuthorizationDecision(
              decision.permitted() && decision.obligations().isEmpty());
        };
    return http.authorizeHttpRequests(
            routes ->
                routes
                    .requestMatchers(GET, "/records/{id}")
                    .access(
                        AuthorizationManagers.allOf(
                            AuthenticatedAuthorizationManager.authenticated(), byTheModel))
                    .requestMatchers(DELETE, "/team/{name}")
                    .hasRole("Ward")
                    .requestMatchers("/error")
                    .permitAll()
                    .anyRequest()
                    .denyAll())
        .httpBasic(Customizer.withDefaults())
        // No form can send DELETE, and no other origin is allowed to.
        .csrf(csrf -> csrf.ignoringRequestMatchers("/team/*"))
        .build();
  }

  /** Stands in for your identity provider: one password for all. */
  @Bean
  static UserDetailsService users(@Value("${ward.password}") String password) {
    return new InMemoryUserDetailsManager(
        Stream.of("Ward", "Laboratory", "Pharmacy")
            .map(name -> User.withUsername(name).password("{noop}" + password).roles(name).build())
            .toList());
  }

  @GetMapping(path = "/records/{id}", produces = "text/plain")
  String read(@PathVariable String id) {
    return "The content of " + id;
  }

  @DeleteMapping("/team/{name}")
  ResponseEntity<String> remove(@PathVariable String name, Principal caller) {
    return ResponseEntity.of(
        ward.findAgent(name)
            .map(
                member ->
                    store.as(
                        caller.getName(),
                        () -> ward.removeCoalMember(member, ward.agent("CareTeam"))))
            .map(outcome -> String.join("\n", outcome.warnings())));
  }

  @Override
  public void close() {
    store.close();
  }
}
