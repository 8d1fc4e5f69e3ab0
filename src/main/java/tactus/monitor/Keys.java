package tactus.monitor;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import tactus.control.Action;
import tactus.control.Target;

/** Works the controls from the characters that a terminal sends. The letters are those of the page. */
final class Keys implements IntConsumer {
    static final char ESCAPE = '\033';

    private static final List<String> HELP = List.of(
            "  t or space  tap          h  half        d  double     s  shift half a beat    1  beat one",
            "  , .  earlier, later      f  hold        a  auto       b  blackout             p  panic",
            "  [ ]  choose a setting    - +  change it (dimmer, offset, tempo range, bands)");

    private static final Map<Character, Action> ACTIONS = Map.ofEntries(
            Map.entry('t', Action.TAP),
            Map.entry(' ', Action.TAP),
            Map.entry('h', Action.HALF),
            Map.entry('d', Action.DOUBLE),
            Map.entry('s', Action.SHIFT),
            Map.entry('1', Action.BEAT_ONE),
            Map.entry(',', Action.NUDGE_EARLIER),
            Map.entry('.', Action.NUDGE_LATER),
            Map.entry('f', Action.HOLD),
            Map.entry('a', Action.AUTO),
            Map.entry('b', Action.BLACKOUT),
            Map.entry('p', Action.PANIC));

    /** The last character of an arrow's escape sequence, and the key that it stands for. */
    private static final Map<Character, Character> ARROWS = Map.of('A', '+', 'B', '-', 'C', '.', 'D', ',');

    private enum Escape {
        NONE,
        BEGUN,
        SEQUENCE
    }

    private final Desk desk;
    private final Consumer<String> say;
    private Escape escape = Escape.NONE;
    private int chosen;

    Keys(Desk desk, Consumer<String> say) {
        this.desk = desk;
        this.say = say;
    }

    /** Escape sequences are read whole, or the left arrow, which ends in D, would double the tempo. */
    @Override
    public void accept(int character) {
        char key = (char) character;
        if (key == ESCAPE) {
            escape = Escape.BEGUN;
        } else if (escape == Escape.BEGUN && (key == '[' || key == 'O')) {
            escape = Escape.SEQUENCE;
        } else if (escape != Escape.SEQUENCE) {
            escape = Escape.NONE;
            press(Character.toLowerCase(key));
        } else if (key >= '@' && key != '[') {
            escape = Escape.NONE;
            press(ARROWS.getOrDefault(key, ESCAPE));
        }
    }

    private void press(char key) {
        switch (key) {
            case '?' -> HELP.forEach(say);
            case '[' -> adjust(-1, 0);
            case ']' -> adjust(1, 0);
            case '-' -> adjust(0, -1);
            case '+', '=' -> adjust(0, 1);
            default -> {
                Action action = ACTIONS.get(key);
                if (action != null) {
                    work(new Target(action, ""));
                }
            }
        }
    }

    private void work(Target target) {
        boolean wasOn = desk.value(target) > 0;
        desk.work(target, OptionalDouble.empty());
        say.accept(target.name() + (target.action().kind() == Action.Kind.BUTTON ? "" : wasOn ? " off" : " on"));
    }

    private void adjust(int places, int steps) {
        List<Target> faders = desk.targets().stream()
                .filter(target -> target.action().kind() == Action.Kind.FADER)
                .toList();
        chosen = Math.floorMod(chosen + places, faders.size());
        Target fader = faders.get(chosen);
        double value = desk.value(fader);
        if (steps != 0) {
            desk.work(fader, OptionalDouble.of(value + steps * step(fader.action(), value)));
        }
        BigDecimal shown = BigDecimal.valueOf(desk.value(fader)).setScale(2, RoundingMode.HALF_UP);
        say.accept(fader.name() + " " + shown.stripTrailingZeros().toPlainString());
    }

    private static double step(Action action, double value) {
        return switch (action) {
            case DIMMER, SENSITIVITY -> 0.05;
            case LOW_HZ, HIGH_HZ -> Math.max(1, Math.rint(value / 16));
            default -> 5;
        };
    }
}
