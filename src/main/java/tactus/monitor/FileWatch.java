package tactus.monitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;

/** Notices a change to a file or folder by polling, which works on every system and through an editor's renaming. */
final class FileWatch {
    private final Path path;
    private List<Object> known;
    private List<Object> lastSeen;

    FileWatch(Path path) {
        this.path = path;
        known = stamp();
        lastSeen = known;
    }

    /** True once for each change, when it has stayed the same between two calls: a file half written is not read. */
    boolean hasChanged() {
        List<Object> stamp = stamp();
        boolean changed = stamp.equals(lastSeen) && !stamp.equals(known);
        lastSeen = stamp;
        if (changed) {
            known = stamp;
        }
        return changed;
    }

    private List<Object> stamp() {
        try {
            // Asked first because a missing folder is usual, and an exception each time is needless garbage.
            if (path.toFile().exists()) {
                BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
                return Arrays.asList(file.lastModifiedTime(), file.size(), file.fileKey());
            }
            return List.of();
        } catch (IOException e) {
            return List.of();
        }
    }
}
