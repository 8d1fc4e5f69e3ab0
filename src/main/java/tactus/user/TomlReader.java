package tactus.user;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML text into nodes that know their line. */
final class TomlReader {
    private final String name;

    private TomlReader(String name) {
        this.name = name;
    }

    static Node parse(String text, String name) {
        TomlParseResult result = Toml.parse(text);
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            throw new UserError(name + ":" + error.position().line() + ": " + error.getMessage());
        }
        return new TomlReader(name).node(result, null);
    }

    private Node node(Object value, @Nullable TomlPosition position) {
        String origin = position == null ? name : name + ":" + position.line();
        if (value instanceof TomlTable table) {
            Map<String, Node> entries = new LinkedHashMap<>();
            for (String key : table.keySet()) {
                List<String> path = List.of(key);
                entries.put(key, node(Objects.requireNonNull(table.get(path)), table.inputPositionOf(path)));
            }
            return new Node(entries, origin);
        }
        if (value instanceof TomlArray array) {
            List<Node> items = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                items.add(node(array.get(i), array.inputPositionOf(i)));
            }
            return new Node(items, origin);
        }
        return Node.of(value, origin);
    }
}
