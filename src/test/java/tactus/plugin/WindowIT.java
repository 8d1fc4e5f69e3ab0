package tactus.plugin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tactus.testing.Await;
import tactus.testing.JackServer;
import tactus.testing.NativeBuild;
import tactus.testing.Peers;
import tactus.testing.Program;
import tactus.testing.VirtualScreen;

/** The plugin's window, worked with a pointer. Places are in pixels at its usual size. */
class WindowIT {
    private static final int RATE = 48_000;
    private static final TrackAudio MUSIC = TrackAudio.house(RATE, 5);

    private final VirtualScreen screen = new VirtualScreen();
    private final List<String> edits = new ArrayList<>();
    private String window = "";
    private double scale = 1;

    @TempDir
    private Path home;

    @AfterEach
    void endScreen() {
        screen.close();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.25})
    void aDragOrAClickIsOneGestureOnOneParameter(double screenScale) throws IOException {
        scale = screenScale;
        try (PluginHost host = open(Map.of())) {
            point(178, 326, "mousedown", 1);
            point(178, 346);
            awaitEdit(host, "set Kick sensitivity");
            point(178, 365, "mouseup", 1);
            awaitEdit(host, "end Kick sensitivity");
            assertThat(String.join(",", edits))
                    .isEqualTo("begin Kick sensitivity,set Kick sensitivity,set Kick sensitivity,end Kick sensitivity");
            assertThat(Double.parseDouble(host.get("Kick sensitivity"))).isBetween(45.0, 55.0);

            point(807, 247, "mousedown", 1);
            point(678, 247, "mouseup", 1);
            awaitEdit(host, "end Snare high");
            assertThat(Double.parseDouble(host.get("Snare high"))).isBetween(1950.0, 2050.0);

            edits.clear();
            point(274, 545, "click", 1);
            point(530, 68, "click", 1);
            awaitEdit(host, "end Half");
            assertThat(String.join(",", edits))
                    .isEqualTo("begin Snare mute,set Snare mute,end Snare mute,begin Half,set Half,set Half,end Half");
            assertThat(host.get("Snare mute") + host.get("Half")).isEqualTo("10");
        }
    }

    @Test
    void whatIsSetUpInThePageBehindTheButtonIsStoredInTheProject() throws IOException, InterruptedException {
        Path project = home.resolve("project");
        try (PluginHost host = open(withBrowser())) {
            post(openPage(host), "add", "{'recipe': 'qlcplus', 'keys': {'host': '127.0.0.1:17717'}}");
            host.playUntil(
                    "the output in the project", () -> saved(host, project).contains(":17717"));
        }
        assertThat(home.resolve("presets")).doesNotExist();
        try (PluginHost host = new PluginHost(home)) {
            host.tell("restore " + project, "offline 1", "activate " + RATE, "play 1024 1024");
            host.tell("set 1 Preset", "play 1024 1024", "set 0 Preset", "play 1024 1024");
            assertThat(saved(host, project)).contains(":17717");
        }
    }

    /** A sequencer gets no notes. One preset has no MIDI table, and the other's has a port. */
    @ParameterizedTest
    @ValueSource(strings = {"", "[midi]\nout = 'Absent synth'"})
    void outputsThatComeAndGoInThePageLeaveTheHostItsNotes(String preset) throws IOException, InterruptedException {
        Files.writeString(Files.createDirectories(home.resolve("presets")).resolve("default.toml"), preset);
        try (PluginHost host = open(withBrowser())) {
            URI page = openPage(host);
            post(page, "add", "{'recipe': 'sequencer', 'keys': {'out': 'Absent groovebox'}}");
            if (!preset.isEmpty()) {
                post(page, "remove", "{'table': 'midi', 'place': 0, 'target': 'Absent synth'}");
            }
            host.playUntil(
                    "the new output",
                    () -> saved(host, home.resolve("project")).matches("(?s)(?!.*Absent synth).*Absent groovebox.*"));
            assertThat(host.bounce(MUSIC.stereo(), RATE, 1024).count("99 24")).isPositive();
        }
    }

    @Test
    void itsSizeIsSavedWithTheProjectAndFollowsAnotherScreensScale() throws IOException {
        Path project = home.resolve("project");
        try (PluginHost host = open(Map.of())) {
            point(950, 610, "mousedown", 1);
            point(790, 530, "mouseup", 1);
            host.playUntil("the size in the project", () -> saved(host, project).contains("800 540"));
        }
        scale = 1.5;
        try (PluginHost host = open(Map.of(), "restore " + project)) {
            assertThat(screen.xdotool("getwindowgeometry", "--shell", window)).contains("WIDTH=1200", "HEIGHT=810");
            point(792, 532, "click", "--repeat", 2, 1);
            host.playUntil("the usual size", () -> saved(host, project).contains("960 620"));
        }
    }

    @Test
    void inPedalboardADragMovesTheHostsParameterAndAHundredOpeningsLeaveNothingBehind() throws IOException {
        Path python = Path.of("target/pedalboard/bin/python");
        Peers.require(Files.exists(python), "pedalboard is not installed; .ci/steps/10-native installs it");
        Map<String, String> user = new HashMap<>(PluginHost.environmentFor(home));
        user.putAll(screen.environment());
        try (Program host = Program.start(
                user, python, "native/test/pedalboard_window.py", NativeBuild.file("plugins/Tactus.vst3"))) {
            host.awaitLine("^Dragged$");
            for (int opened = 10; opened <= 100; opened += 10) {
                host.awaitLine("^Opened " + opened + ":");
            }
            host.awaitLine("^No growth$");
        }
    }

    /** An LV2's window can reach the plugin only through the host, which tells JACK of the latency. */
    @Test
    void inJalvTheLv2sWindowSwitchesExactNotesOn() throws IOException {
        Peers.require("jalv.gtk3");
        Path folder = NativeBuild.install("Tactus.lv2", home.resolve("lv2")).getParent();
        try (JackServer jack = new JackServer().start(RATE)) {
            Map<String, String> user = new HashMap<>(PluginHost.environmentFor(home));
            user.putAll(jack.environment());
            user.putAll(screen.environment());
            user.putAll(Map.of("LV2_PATH", folder.toString(), "NO_AT_BRIDGE", "1"));
            try (Program jalv = Program.start(user, "jalv.gtk3", "urn:tactus:plugin")) {
                window = screen.xdotool("search", "--sync", "--onlyvisible", "--class", "Tactus")
                        .get(0);
                Await.until(() -> "the latency in " + jalv, () -> {
                    point(898, 109, "click", 1);
                    return jack.list("-l", "Tactus").stream().anyMatch(line -> line.contains("2400"));
                });
            }
        }
    }

    private PluginHost open(Map<String, String> more, String... first) throws IOException {
        Map<String, String> environment = new HashMap<>(screen.environment());
        environment.putAll(more);
        PluginHost host = new PluginHost(NativeBuild.file("plugins/Tactus.clap"), home, 1, environment);
        Stream.of(first).forEach(host::tell);
        host.load(MUSIC.stereo());
        host.tell("activate " + RATE);
        host.playUntil("the engine", () -> !host.get("Engine status").equals("Starting"));
        host.tell("window " + scale);
        // The bands have their grips once they have been drawn.
        for (int picture = 0; picture < 3; picture++) {
            host.play(2048, 2048);
        }
        window = screen.xdotool("search", "--sync", "--onlyvisible", "--name", "Tactus")
                .get(0);
        return host;
    }

    /** An environment whose browser only writes down the link. */
    private Map<String, String> withBrowser() throws IOException {
        Path browser =
                Files.writeString(home.resolve("xdg-open"), "#!/bin/sh\necho \"$1\" > " + home.resolve("link") + "\n");
        assertThat(browser.toFile().setExecutable(true)).isTrue();
        return Map.of("PATH", home.toString(), "JAVA_HOME", System.getProperty("java.home"));
    }

    private URI openPage(PluginHost host) throws IOException {
        Path link = home.resolve("link");
        point(850, 26, "click", 1);
        host.playUntil("a browser", () -> link.toFile().length() > 0);
        return URI.create(Files.readString(link).strip());
    }

    private static void post(URI page, String action, String json) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(page.resolve("/setup/" + action))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
                .build();
        HttpResponse<String> answer = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }

    private void point(int x, int y, Object... then) {
        List<Object> command =
                new ArrayList<>(List.of("mousemove", "--window", window, Math.round(x * scale), Math.round(y * scale)));
        command.addAll(List.of(then));
        screen.xdotool(command.toArray());
    }

    private void awaitEdit(PluginHost host, String edit) {
        Await.until(edit, () -> {
            host.play(2048, 2048);
            edits.addAll(host.tell("edits"));
            return edits.contains(edit);
        });
    }

    private static String saved(PluginHost host, Path project) {
        host.tell("save " + project);
        return contentOf(project.toFile(), ISO_8859_1);
    }
}
