package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.Reachability;
import java.util.Optional;

/** Answers a container's questions about names, and takes its outbound connections. */
public final class Egress {
  static final String ADVICE = ", which needs a URL stub, forward or internet";

  private static final int WEB_PORT = 443;

  private final Guest guest;
  private final Internet internet;
  private final AddressBook addresses = new AddressBook();

  public Egress(Guest guest, Internet internet) {
    this.guest = guest;
    this.internet = internet;
  }

  /** What the world says of a name: its address, or that someone outside must be asked. */
  private record Finding(boolean isSilent, Optional<String> address, boolean mayBeOutside) {
    static Finding at(Optional<String> address) {
      return new Finding(false, address, false);
    }
  }

  public void connect(Message attempt) {
    AgentStream stream = guest.link().streamOf(attempt);
    String address = attempt.text("address");
    int port = attempt.integer("port");
    boolean isPossible = address.matches("\\d{1,3}(\\.\\d{1,3}){3}") && port > 0 && port <= 65_535;
    var connection = new Outbound(guest, stream, addresses.hostAt(address), port, internet);

    if (!isPossible || !guest.tryServe(connection::serve, stream::close)) {
      connection.refuse();
    }
  }

  public void resolve(Message query) {
    DnsQuestion.parse(query.body())
        .ifPresent(question -> guest.serve(() -> answer(question, query), () -> {}));
  }

  private void answer(DnsQuestion question, Message query) {
    String name = question.name();
    Finding finding =
        name.matches("[\\w.-]{1,253}")
            ? guest.clock().call(() -> find(name))
            : Finding.at(Optional.empty());
    Optional<String> address = finding.address;
    if (finding.mayBeOutside && internet.knows(name)) {
      address = Optional.of(addresses.addressOf(name));
    } else if (finding.mayBeOutside && !internet.isOpen() && question.couldBePublic()) {
      guest.report(() -> guest.stubs().noteGap("the name " + name + ADVICE));
    }
    if (!finding.isSilent) {
      guest
          .link()
          .send(
              Message.of("answer", question.answer(address))
                  .with("address", query.text("address"))
                  .with("port", query.integer("port")));
    }
  }

  private Finding find(String name) {
    if (guest.meter().isCapped()) {
      return new Finding(true, Optional.empty(), false);
    }
    if (guest.host().peer(name, WEB_PORT) instanceof Guest.Holder peer) {
      return Finding.at(Optional.of(peer.guest().host().address()));
    }
    Reachability reach = guest.host().reach(name, WEB_PORT, name);
    if (reach == Reachability.UNRESOLVED) {
      return Finding.at(Optional.empty());
    }
    // A name that the rules forbid resolves all the same, and is stopped when it is used.
    boolean isKnown =
        reach != Reachability.OPEN
            || new StubbedOrigins(guest.stubs().urlPatterns()).coverSomePortOf(name);
    return isKnown
        ? Finding.at(Optional.of(addresses.addressOf(name)))
        : new Finding(false, Optional.empty(), true);
  }
}
