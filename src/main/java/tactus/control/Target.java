package tactus.control;

import java.util.ArrayList;
import java.util.List;
import tactus.engine.Band;
import tactus.user.Spelling;
import tactus.user.UserError;

/**
 * One control, such as {@code tap} or {@code kick.sensitivity}.
 *
 * @param action what it does
 * @param band the band that it does it to, or empty if the action is not one for each band
 */
public record Target(Action action, String band) {
    /** Every control of a show that has these bands. */
    public static List<Target> all(List<Band> bands) {
        List<Action> actions = List.of(Action.values());
        List<Target> targets = new ArrayList<>();
        actions.stream().filter(action -> !action.isPerBand()).forEach(action -> targets.add(new Target(action, "")));
        for (Band band : bands) {
            actions.stream().filter(Action::isPerBand).forEach(action -> targets.add(new Target(action, band.name())));
        }
        return targets;
    }

    /** The control with this name; a {@link UserError} names the nearest if there is none. */
    public static Target named(String name, List<Band> bands) {
        List<Target> targets = all(bands);
        List<String> names = targets.stream().map(Target::name).toList();
        if (!names.contains(name)) {
            throw new UserError("No control \"" + name + "\". " + Spelling.suggest(name, names));
        }
        return targets.get(names.indexOf(name));
    }

    public String name() {
        return band.isEmpty() ? action.key() : band + "." + action.key();
    }
}
