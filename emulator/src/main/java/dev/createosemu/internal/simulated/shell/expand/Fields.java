package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Collects expansions into fields, which it splits and matches against the filesystem. */
final class Fields implements Target {
  private final ShellState state;
  private final Meter meter;
  private final List<String> fields = new ArrayList<>();
  private final StringBuilder field = new StringBuilder();
  private final BitSet quotedPlaces = new BitSet();
  private boolean started;
  private boolean mayBePattern;

  /** Whether white space has just ended a field, so that another separator adds no empty one. */
  private boolean afterSpace;

  Fields(ShellState state) {
    this.state = state;
    this.meter = new Meter(state.process());
  }

  List<String> toList() {
    return fields;
  }

  void add(String whole) {
    meter.copied(whole.length());
    meter.addedItem();
    fields.add(whole);
  }

  @Override
  public void quoted(String text) {
    append(text);
    quotedPlaces.set(field.length() - text.length(), field.length());
  }

  @Override
  public void literal(String text) {
    if (!text.isEmpty()) {
      append(text);
      for (int i = 0; i < text.length() && !mayBePattern; i++) {
        char next = text.charAt(i);
        mayBePattern = next == '*' || next == '?' || next == '[' || next == '(';
      }
    }
  }

  @Override
  public void expanded(String text) {
    Meter.scanned(state.process(), text);
    String separators = state.separators();
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      if (separators.indexOf(text.charAt(i)) >= 0) {
        literal(text.substring(start, i));
        split(text.charAt(i));
        start = i + 1;
      }
    }
    literal(text.substring(start));
  }

  @Override
  public void separate(String joint, boolean quoted) {
    if (quoted || !state.has(Trait.SPLITS_JOINED_LISTS) || state.separators().isEmpty()) {
      endField();
    } else {
      split(state.separators().charAt(0));
    }
  }

  void endField() {
    if (started) {
      String text = field.toString();
      if (mayBePattern && !state.isOn(Option.NOGLOB)) {
        new Pathnames(state).expand(pattern(), text).forEach(this::add);
      } else {
        meter.addedItem();
        fields.add(text);
      }
      field.setLength(0);
      quotedPlaces.clear();
    }
    started = false;
    mayBePattern = false;
    afterSpace = false;
  }

  private void split(char separator) {
    boolean space = ShellState.DEFAULT_SEPARATORS.indexOf(separator) >= 0;
    if (space && !started) {
      return;
    }
    started |= !afterSpace;
    endField();
    afterSpace = space;
  }

  private void append(String text) {
    meter.copied(text.length());
    field.append(text);
    started = true;
  }

  private String pattern() {
    var pattern = new StringBuilder();
    for (int i = 0; i < field.length(); i++) {
      if (quotedPlaces.get(i) && Expander.GLOB_CHARACTERS.indexOf(field.charAt(i)) >= 0) {
        pattern.append('\\');
      }
      pattern.append(field.charAt(i));
    }
    return pattern.toString();
  }
}
