package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A mode as {@code chmod} takes it: octal, or symbolic like {@code u+x,go-w}. */
public final class ModeChange {
  private static final int ALL = 07777;
  private static final int SET_IDS = 06000;
  private static final Pattern OCTAL = Pattern.compile("0*[0-7]{1,4}");
  private static final Pattern CLAUSE = Pattern.compile("([ugoa]*)([-+=].*)");
  private static final Pattern ACTION = Pattern.compile("([-+=])([ugo]|[0-7]{1,4}|[rwxXst]*)");

  private final List<Action> actions;

  private ModeChange(List<Action> actions) {
    this.actions = actions;
  }

  public static ModeChange parse(String text) {
    if (OCTAL.matcher(text).matches()) {
      // Up to four digits leave a directory's set-id bits alone, as if they had not been named.
      return new ModeChange(List.of(new Action(ALL, '=', text, text.length() <= 4)));
    }
    List<Action> actions = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Matcher clause = CLAUSE.matcher(part);
      if (!clause.matches() || !ACTION.matcher(clause.group(2)).replaceAll("").isEmpty()) {
        throw new CommandFailure("invalid mode: " + FileText.quote(text));
      }
      for (Matcher action = ACTION.matcher(clause.group(2)); action.find(); ) {
        boolean octal = OCTAL.matcher(action.group(2)).matches();
        int who = octal ? ALL : bitsOfClasses(clause.group(1));
        actions.add(new Action(who, action.group(1).charAt(0), action.group(2), !octal));
      }
    }
    return new ModeChange(actions);
  }

  /** Returns the new mode. The umask shields its bits from a clause that names nobody. */
  public int applyTo(int mode, boolean directory, int umask) {
    int result = mode;
    for (Action action : actions) {
      result = action.applyTo(result, directory, umask);
    }
    return result;
  }

  private static int bitsOfClasses(String letters) {
    int bits = 0;
    for (int i = 0; i < letters.length(); i++) {
      bits |=
          switch (letters.charAt(i)) {
            case 'u' -> 04700;
            case 'g' -> 02070;
            case 'o' -> 01007;
            default -> ALL;
          };
    }
    return bits;
  }

  private record Action(int who, char operator, String permissions, boolean keepsDirectoryIds) {
    int applyTo(int mode, boolean directory, int umask) {
      int bits = bits(mode, directory) & (who == 0 ? ~umask : who);
      int kept = (who == 0 ? 0 : ~who) | (directory && keepsDirectoryIds ? SET_IDS : 0);
      return switch (operator) {
        case '+' -> mode | bits;
        case '-' -> mode & ~bits;
        default -> (mode & kept) | bits;
      };
    }

    private int bits(int mode, boolean directory) {
      if (OCTAL.matcher(permissions).matches()) {
        return Integer.parseInt(permissions, 8);
      }
      int bits = 0;
      for (int i = 0; i < permissions.length(); i++) {
        bits |=
            switch (permissions.charAt(i)) {
              case 'r' -> 0444;
              case 'w' -> 0222;
              case 'x' -> 0111;
              case 'X' -> directory || (mode & 0111) != 0 ? 0111 : 0;
              case 's' -> SET_IDS;
              case 't' -> 01000;
              case 'u' -> ((mode >> 6) & 7) * 0111;
              case 'g' -> ((mode >> 3) & 7) * 0111;
              default -> (mode & 7) * 0111;
            };
      }
      return bits;
    }
  }
}
