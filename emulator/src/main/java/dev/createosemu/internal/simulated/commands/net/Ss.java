package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.TcpSocket;
import dev.createosemu.internal.simulated.os.TcpSocket.Endpoint;
import dev.createosemu.internal.simulated.os.TcpSocket.State;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** iproute2's {@code ss}. A sandbox here has only TCP sockets. */
final class Ss extends Command {
  private static final List<String> HEADINGS =
      List.of(
          "Netid",
          "State",
          "Recv-Q",
          "Send-Q",
          "Local Address:",
          "Port",
          "Peer Address:",
          "Port",
          "Process");
  private static final int NETID = 0;
  private static final int STATE = 1;
  private static final int LOCAL_ADDRESS = 4;
  private static final int PEER_ADDRESS = 6;
  private static final int QUEUE_WIDTH = 6;

  Ss() {
    super(
        Options.of(
            "a|all l|listening t|tcp u|udp n|numeric p|processes H|no-header O|oneline 4|ipv4"
                + " 6|ipv6"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    var services = new Services(call.files());
    var filter = new SocketFilter(call, services);
    List<List<String>> rows = new ArrayList<>();
    if (!args.has("H")) {
      rows.add(HEADINGS);
    }
    for (TcpSocket socket : call.process().kernel().sockets().list(call.process())) {
      call.process().step(filter.size());
      if (isOfKindAsked(socket, args) && filter.admits(socket)) {
        rows.add(row(call, socket, services));
      }
    }
    // A column is left out where the command line allows it only one value.
    IntPredicate isShown =
        column ->
            (column != NETID || args.has("t") == args.has("u"))
                && (column != STATE || !filter.namesOneState());
    layOut(rows, isShown).forEach(call.out()::println);
    return 0;
  }

  private static boolean isOfKindAsked(TcpSocket socket, Arguments args) {
    String family = args.lastOf("4", "6");
    return (args.has("t") || !args.has("u"))
        && (family.isEmpty() || family.equals("6") == socket.local().isIpv6());
  }

  private static List<String> row(Invocation call, TcpSocket socket, Services services) {
    boolean takesBothFamilies = socket.local().address().equals("::");
    Function<Endpoint, String> address =
        end -> takesBothFamilies ? "*" : end.isIpv6() ? "[" + end.address() + "]" : end.address();
    Function<Endpoint, String> port =
        end -> call.args().has("n") ? Integer.toString(end.port()) : services.name(end.port());
    return List.of(
        "tcp",
        socket.state() == State.ESTABLISHED ? "ESTAB" : socket.state().name().replace('_', '-'),
        Ascii.padRight(Long.toString(socket.waiting()), QUEUE_WIDTH),
        Ascii.padRight(Integer.toString(socket.backlog()), QUEUE_WIDTH),
        address.apply(socket.local()) + ":",
        port.apply(socket.local()),
        address.apply(socket.peer()) + ":",
        socket.state() == State.LISTEN ? "*" : port.apply(socket.peer()),
        call.args().has("p") ? users(socket, call.process().identity()) : "");
  }

  private static String users(TcpSocket socket, Identity who) {
    List<String> users =
        socket.holders().stream()
            .filter(holder -> who.isRoot() || holder.uid() == who.uid())
            .map(
                holder ->
                    "(\"" + holder.name() + "\",pid=" + holder.pid() + ",fd=" + holder.fd() + ")")
            .toList();
    return users.isEmpty() ? "" : " users:(" + String.join(",", users) + ")";
  }

  /** An address meets its port at the colon, and no space comes before the last heading. */
  private static Stream<String> layOut(List<List<String>> rows, IntPredicate isShown) {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column : IntStream.range(0, HEADINGS.size()).filter(isShown).toArray()) {
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
      boolean isAddress = column == LOCAL_ADDRESS || column == PEER_ADDRESS;
      for (int i = 0; i < rows.size(); i++) {
        String cell = rows.get(i).get(column);
        boolean isSpaced = (isAddress || column < LOCAL_ADDRESS) && !lines.get(i).isEmpty();
        lines.get(i).append(isSpaced ? " " : "");
        lines.get(i).append(isAddress ? Ascii.padLeft(cell, width) : Ascii.padRight(cell, width));
      }
    }
    return lines.stream().map(StringBuilder::toString);
  }
}
