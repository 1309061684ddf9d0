package dev.createosemu.internal.platform.template;

import dev.createosemu.Limit;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.basics.Names;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.CreationResources.Rootfs;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Poll;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every account's templates. */
public final class Templates {
  private static final String ID_PREFIX = "tpl_";
  private static final int LARGEST_DOCKERFILE = 65_536;
  private static final int MOST_IN_FLIGHT = 2;

  private final WorldContext context;
  private final Builder builder;
  private final Registry<Template> registry;

  public Templates(WorldContext context) {
    this.registry = new Registry<>(context.live(), each -> each.startsWith(ID_PREFIX));
    this.context = context;
    this.builder = new Builder(context);
  }

  /** What a caller submits. */
  public record Request(String name, String dockerfile) {}

  /** The request is read only once credit and caps have passed. */
  public Template submit(Account owner, Supplier<Request> body) {
    owner.requireCredit();
    owner.requireBelow(
        Limit.TEMPLATE_CONCURRENT,
        registry.count(owner),
        "template concurrent",
        "Delete an unused template first.");
    owner.requireBelow(
        Limit.TEMPLATE_PER_DAY,
        registry.countOfLastDay(owner, context.now()),
        "template per-day",
        "Try again in 24h.");
    Request request = body.get();
    String name = Text.trim(request.name());
    Dockerfile dockerfile = check(name, request.dockerfile());
    if (builder.inFlight(owner) >= MOST_IN_FLIGHT) {
      throw Refusal.Kind.TOO_MANY.because("max 2 builds in flight; finish one first");
    }
    if (registry.named(owner, name).isPresent()) {
      throw Refusal.conflict(
          "a template named " + Text.quote(name) + " already exists; delete it first");
    }
    String id = ID_PREFIX + context.ids().upperCaseUlid();
    var template =
        new Template(
            owner, id, name, dockerfile, context.now(), context.scheduler(), context.live());
    registry.add(owner, template);
    builder.submit(template);
    return template;
  }

  public List<Template> list(Account owner) {
    return registry.newestFirst(owner);
  }

  public Template get(Account owner, String reference) {
    return registry.get(owner, reference);
  }

  /** Begins a read, by a client that may be waiting for the build. */
  public Poll poll(Template template) {
    return template.polls.read(() -> template.isInFlight() && !template.stalled);
  }

  public void delete(Account owner, String reference) {
    Template template = get(owner, reference);
    registry.remove(owner, template);
    template.delete();
  }

  /** A bad id is refused here. A name that is no ready template's is the caller's to refuse. */
  public Optional<Rootfs> rootfs(Account owner, String reference) {
    Optional<Template> found = registry.find(owner, reference);
    if (reference.startsWith(ID_PREFIX)) {
      boolean exists = registry.anyAccountHas(template -> template.id().equals(reference));
      Refusal.Kind kind = exists ? Refusal.Kind.FORBIDDEN : Refusal.Kind.NOT_FOUND;
      Template.Status status = found.orElseThrow(() -> kind.because("template not found")).status();
      if (status != Template.Status.READY) {
        throw Refusal.conflict("template is " + Text.wireName(status) + ", not ready");
      }
    }
    return found
        .filter(template -> template.status() == Template.Status.READY)
        .map(template -> Rootfs.of(template.id(), template.dockerfile.base(), template.disk()));
  }

  /** Ends every build's processes, as the world ends. */
  public void destroyMachines() {
    builder.destroyMachines();
  }

  /** The templates in a save. */
  public record Saved(Registry.Saved<Template.Saved> registry, Builder.Saved builder) {
    public Stream<SavedFiles> files() {
      return registry.all().flatMap(each -> Stream.ofNullable(each.disk()));
    }
  }

  public Saved save() {
    return new Saved(registry.save(Template::save), builder.save());
  }

  public void restore(Saved saved, Function<String, Account> owners) {
    registry.restore(
        saved.registry, owners, (owner, each) -> Template.restore(each, owner, context));
    builder.restore(
        saved.builder,
        each -> {
          Account owner = owners.apply(each.owner());
          return each.deleted() ? Template.restore(each, owner, context) : get(owner, each.id());
        });
  }

  private static Dockerfile check(String name, String dockerfile) {
    Refusal.require(!name.isEmpty(), "required");
    Refusal.require(Names.isSlug(name), "must be 1–63 chars, lowercase alphanumeric + dash");
    Refusal.require(!dockerfile.isEmpty(), "required");
    Refusal.require(Text.byteLength(dockerfile) <= LARGEST_DOCKERFILE, "exceeds 65536 bytes");
    return Dockerfile.check(dockerfile);
  }
}
