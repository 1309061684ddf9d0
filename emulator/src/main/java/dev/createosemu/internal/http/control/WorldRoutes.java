package dev.createosemu.internal.http.control;

import static dev.createosemu.internal.http.control.ControlCall.doing;

import dev.createosemu.CommandStub;
import dev.createosemu.FaultState;
import dev.createosemu.Plan;
import dev.createosemu.StubState;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.config.AccountDocument;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.Fields;
import dev.createosemu.internal.config.SandboxReader;
import dev.createosemu.internal.config.StubReader;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.control.ClockControl;
import dev.createosemu.internal.control.KeyedAccountControl;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.fault.Faults;
import dev.createosemu.internal.control.journal.RequestLog;
import dev.createosemu.internal.control.journal.RequestSearch;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.Query;
import dev.createosemu.internal.machine.Gap;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.basics.Refusal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The twins of {@code Emulator}'s own methods. */
final class WorldRoutes {
  private WorldRoutes() {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    router
        .add("GET /_emulator/world", WorldRoutes::world)
        .add("GET /_emulator/https", call -> ControlCall.requireHttps(call.https()))
        .add("POST /_emulator/reset", WorldRoutes::reset)
        .add("GET /_emulator/clock", WorldRoutes::clock)
        .add("POST /_emulator/clock/advance", WorldRoutes::advance)
        .add("GET /_emulator/account", call -> Map.of("user_id", account(call).userId()))
        .add("PATCH /_emulator/account", doing(WorldRoutes::changeAccount))
        .add(
            "POST /_emulator/past-usage",
            doing(call -> call.world().add(SandboxReader.pastUsage(call.body()))))
        .add("POST /_emulator/stubs/commands", doing(WorldRoutes::stubCommand))
        .add("POST /_emulator/stubs/urls", doing(WorldRoutes::stubUrl))
        .add("POST /_emulator/stubs/commands/remove", doing(WorldRoutes::removeCommandStub))
        .add("POST /_emulator/stubs/urls/remove", doing(WorldRoutes::removeUrlStub))
        .add("POST /_emulator/stubs/remove-listed", doing(WorldRoutes::removeListedStub))
        .add("GET /_emulator/stubs", call -> call.world().stubStates())
        .add("DELETE /_emulator/stubs", doing(call -> call.world().changeStubs(Stubs::clear)))
        .add("GET /_emulator/dropped", call -> call.world().dropped())
        .add("GET /_emulator/unemulated", call -> call.world().unemulated())
        .add("GET /_emulator/unemulated/details", WorldRoutes::gaps)
        .add(
            "POST /_emulator/faults",
            doing(call -> call.served().inject(FaultDocument.read(call.body()))))
        .add(
            "POST /_emulator/faults/remove",
            doing(call -> call.world().remove(FaultDocument.read(call.body()))))
        .add("POST /_emulator/faults/remove-listed", doing(WorldRoutes::removeListedFault))
        .add("GET /_emulator/faults", call -> call.world().faultStates())
        .add("DELETE /_emulator/faults", doing(call -> call.world().clearFaults()))
        .add("GET /_emulator/journal", WorldRoutes::journal);
  }

  private static WorldView world(ControlCall call) {
    World world = call.world();
    return new WorldView(
        world.settings().revision().toString(),
        world.seed(),
        world.platform().accounts().clientKey(),
        clock(call));
  }

  private static WorldView.Clock reset(ControlCall call) {
    return clockOf(call.served().reset(call.settingsIn(call.body())));
  }

  /** Does not enter it, since another reset may have ended it already. */
  static WorldView.Clock clockOf(World made) {
    return new WorldView.Clock(made.clock().mode(), made.clock().peek());
  }

  private static WorldView.Clock clock(ControlCall call) {
    var clock = new ClockControl(call::world);
    return new WorldView.Clock(clock.mode(), clock.now());
  }

  private static WorldView.Clock advance(ControlCall call) {
    call.world()
        .clock()
        .advance(call.body().fields().allowing("seconds").required("seconds").seconds());
    return clock(call);
  }

  private static void changeAccount(ControlCall call) {
    Fields fields = call.body().fields().allowing("credit", "plan", "limits");
    var credit = fields.optional("credit").map(Value::flag);
    var plan = fields.optional("plan").map(value -> value.choice(Plan.values()));
    var limits = fields.optional("limits").map(AccountDocument::readLimits);
    account(call)
        .change(
            account -> {
              credit.ifPresent(account::setCredit);
              plan.ifPresent(account::setPlan);
              limits.ifPresent(account::setLimits);
            });
  }

  private static void stubCommand(ControlCall call) {
    call.world().stub(StubReader.command(call.body()));
  }

  private static void stubUrl(ControlCall call) {
    UrlStub stub = StubReader.url(call.body());
    call.world().changeStubs(stubs -> stubs.add(stub));
  }

  private static void removeCommandStub(ControlCall call) {
    CommandStub stub = StubReader.command(call.body());
    call.world().changeStubs(stubs -> stubs.remove(stub));
  }

  private static void removeUrlStub(ControlCall call) {
    UrlStub stub = StubReader.url(call.body());
    call.world().changeStubs(stubs -> stubs.remove(stub));
  }

  private static void removeListedStub(ControlCall call) {
    Value body = call.body();
    call.world()
        .changeStubs(
            stubs -> stubs.removeAt(listedIndex(body, stubs.states(), StubState::description)));
  }

  private static void removeListedFault(ControlCall call) {
    Value body = call.body();
    World world = call.world();
    Faults faults = world.faults();
    world
        .clock()
        .run(() -> faults.removeAt(listedIndex(body, faults.states(), FaultState::description)));
  }

  /** The description guards against a list that has changed since the caller read it. */
  private static <T> int listedIndex(Value body, List<T> listed, Function<T, String> describe) {
    Fields fields = body.fields().allowing("index", "description");
    int index = fields.required("index").smallNumber();
    String description = fields.required("description").text();
    if (index < 0
        || index >= listed.size()
        || !describe.apply(listed.get(index)).equals(description)) {
      throw Refusal.conflict("the list has no such entry at index " + index + "; read it again");
    }
    return index;
  }

  private static List<Gap> gaps(ControlCall call) {
    World world = call.world();
    return world.clock().call(world.stubs()::gapsWithCommands);
  }

  private static RequestLog.View journal(ControlCall call) {
    World world = call.world();
    Query query = call.exchange().query();
    var search =
        new RequestSearch(
            call.choice("outcome", RequestSearch.Outcome.values()),
            query.get("sandbox"),
            Stream.of(query.get("words").split("\\s+", -1))
                .filter(word -> !word.isEmpty())
                .toList(),
            world.platform().accounts().all().stream()
                .collect(Collectors.toMap(each -> each.account().userId(), Accounts.Named::name)));
    return world.journal().newest(call.limit(), search);
  }

  private static KeyedAccountControl account(ControlCall call) {
    return new KeyedAccountControl(call::world, call.exchange().header("X-Api-Key").strip());
  }
}
