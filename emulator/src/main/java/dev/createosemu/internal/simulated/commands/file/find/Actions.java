package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.file.FileText;
import dev.createosemu.internal.simulated.commands.file.TreeWalker.Visit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the primaries that do something, such as {@code -print} and {@code -exec}. */
final class Actions {
  private final Search search;
  private final Invocation call;
  private final Words words;
  private boolean replaceThePrint;

  Actions(Search search, Words words) {
    this.search = search;
    this.call = search.call();
    this.words = words;
  }

  /** Whether one has been read that takes the place of the usual {@code -print}. */
  boolean replaceThePrint() {
    return replaceThePrint;
  }

  /** Returns null if the name is no action's. */
  @Nullable Predicate<Visit> read(String name) {
    Predicate<Visit> action =
        switch (name) {
          case "-print" -> print("\n");
          case "-print0" -> print("\0");
          case "-printf" -> always(new FileFormat(search, words.argumentOf(name))::print);
          case "-delete" -> delete();
          case "-exec", "-execdir" -> Exec.read(search, name, words);
          case "-prune" -> always(file -> search.prune());
          case "-quit" ->
              file -> {
                search.quit();
                return false;
              };
          default -> null;
        };
    replaceThePrint |= action != null && !name.equals("-prune") && !name.equals("-quit");
    return action;
  }

  Predicate<Visit> print(String terminator) {
    return always(file -> call.out().print(file.path() + terminator));
  }

  private Predicate<Visit> delete() {
    search.visitContentsFirst();
    return file ->
        file.path().equals(".")
            || call.attempt(
                "cannot delete " + FileText.quote(file.path()),
                () -> call.files().remove(file.path()));
  }

  private static Predicate<Visit> always(Consumer<Visit> effect) {
    return file -> {
      effect.accept(file);
      return true;
    };
  }
}
