package tactus.user;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A value in a document and where it came from, such as {@code club.toml:12} or {@code --artnet}. The value is a
 * String, Long, Double or Boolean, a List of nodes, or a Map from keys to nodes in the order written.
 */
record Node(Object value, String origin) {
    /** Wraps plain Java values. */
    static Node of(Object value, String origin) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Node> table = new LinkedHashMap<>();
            map.forEach((key, item) -> table.put(key.toString(), of(item, origin)));
            return new Node(table, origin);
        }
        if (value instanceof List<?> list) {
            return new Node(list.stream().map(item -> of(item, origin)).toList(), origin);
        }
        if (value instanceof Integer whole) {
            return new Node(whole.longValue(), origin);
        }
        boolean plain = value instanceof Long || value instanceof Double || value instanceof Boolean;
        return new Node(plain ? value : value.toString(), origin);
    }

    boolean isTable() {
        return value instanceof Map;
    }

    /** A table's entries; anything else has none. */
    @SuppressWarnings("unchecked")
    Map<String, Node> entries() {
        return isTable() ? (Map<String, Node>) value : Map.of();
    }

    /** A list's items; anything else counts as a list of itself. */
    @SuppressWarnings("unchecked")
    List<Node> items() {
        return value instanceof List ? (List<Node>) value : List.of(this);
    }
}
