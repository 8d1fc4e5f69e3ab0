package tactus.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tactus.output.lighting.UdpReceiver;
import tactus.show.preset.Preset;
import tactus.show.preset.Presets;
import tactus.testing.Await;
import tactus.testing.Namespace;
import tactus.testing.Ola;
import tactus.testing.Peers;
import tactus.testing.Program;
import tactus.text.TextFile;

/** The packaged application, from an empty configuration, as a first-time user works it in a real browser. */
class AppIT {
    private static final String FOLLOWER = "jack:jack_mclk_dump:mclk_in";
    private static final String TAB = "\uE004";
    private static final String ENTER = "\uE007";
    private static final String ESCAPE = "\uE00C";
    private static final String UP = "\uE013";

    /** No sound card, and no JACK server but the test's. */
    private final Map<String, String> environment = new HashMap<>(Map.of(
            "ALSA_CONFIG_PATH", "/dev/null",
            "PULSE_SERVER", "unix:/dev/null",
            "JACK_DEFAULT_SERVER", "tactus-app-" + ProcessHandle.current().pid(),
            "JACK_NO_START_SERVER", "1",
            "JACK_NO_AUDIO_RESERVATION", "1"));

    @TempDir
    Path home;

    @Test
    void clicksAloneGetClockToAFollowerAndDmxToOlaAndTheNextStartNeedsNone() throws IOException {
        Peers.require("jackd", "jack_wait", "jack_mclk_dump", "jack_midiseq", "socat", "stdbuf");
        try (Namespace network = new Namespace(home);
                Browser browser = new Browser()) {
            Ola ola = Ola.start(network, home);
            Program jack = start(network, "jackd", "-r", "-S", "-t", 2000, "-d", "dummy", "-p", 1024);
            start(network, "jack_wait", "-w", "-t", 60).awaitLine("server is available");
            Program follower = start(network, "stdbuf", "-o0", "jack_mclk_dump", "-n");
            start(network, "jack_midiseq", "pad", 24_000, 0, 60, 1000);
            Program app = start(network, "./tactus", "app", "--no-browser");
            int port = URI.create(linkOf(app)).getPort();
            try (Program tunnel = tunnel(network, port, browser)) {
                setUp(browser);
                awaitShow(follower, 0, ola);
                learnAPad(browser);
                click(browser, "#next");
                look(browser, "show");
                assertThat(browser.errors()).isEmpty();

                click(browser, "#open-setup");
                click(browser, "#quit");
                click(browser, "#quit-confirm");
                assertThat(app.awaitExit()).isZero();
                Await.until("the farewell", () -> browser.text("#farewell").contains("has quit"));
                look(browser, "quit");
                Await.until("a Stop", () -> !isRunning(follower.lines()));
                int heardBefore = follower.lines().size();
                Await.until("a dark rig", () -> ola.levels(1).matches("[0,]+"));

                app = start(network, "./tactus", "app", "--no-browser");
                awaitShow(follower, heardBefore, ola);
                Await.until("the show in the page", () -> browser.text("#bpm").startsWith("12"));
                app.close();
                jack.close();
            }
        }
    }

    @Test
    void itIsSetUpByKeysAloneAndSaysHowToGetBackWhenThePageIsClosed() throws IOException {
        Path shown = home.resolve("shown");
        Path bin = Files.createDirectory(home.resolve("bin"));
        for (String name : List.of("xdg-open", "notify-send")) {
            Path program = Files.writeString(bin.resolve(name), "#!/bin/sh\necho \"$@\" >>'" + shown + "'\n");
            assertThat(program.toFile().setExecutable(true)).isTrue();
        }
        environment.putAll(
                Map.of("TACTUS_CONFIG", home.toString(), "PATH", bin + ":" + System.getenv("PATH"), "DISPLAY", ""));
        try (Browser browser = new Browser();
                UdpReceiver node = new UdpReceiver();
                Program app = Program.tactus(environment, "app")) {
            String link = linkOf(app);
            app.awaitLine("shows no icon");
            browser.open(link);
            Await.until("what is missing", () -> browser.text("#heard-problem").contains("not connected"));
            Await.until("the inputs", () -> browser.text("#inputs").contains("Demo"));
            look(browser, "no-input");
            tabTo(browser, "#inputs input", UP);
            Await.until("the demo", () -> browser.text("#heard").contains("built-in"));
            tabTo(browser, "#next", ENTER);
            tabTo(browser, "#kind-lights", ENTER);
            tabTo(browser, "#address", "10.0.5" + ENTER);
            Await.until("the mistake", () -> browser.text("#target-message").startsWith("\"10.0.5\" is not a host"));
            browser.press(ESCAPE + ENTER);
            tabTo(browser, "#address", node.host() + ENTER);
            Await.until(
                    "DMX",
                    () -> !node.packets.isEmpty() && browser.text("#cards").contains("Sending"));
            tabTo(browser, ".remove", ENTER);
            Await.until("the offer to undo", () -> browser.text("#removed").contains("removed"));
            browser.press(ENTER);
            Await.until("the output again", () -> browser.text("#cards").contains(node.host()));
            tabTo(browser, "#next", ENTER);
            Await.until("the patch", () -> browser.text("#patch-cards").contains("Addresses 1 to 16"));
            assertThat(browser.text("#patch")).contains("only an example").doesNotContain("Nothing is sent");
            look(browser, "patch");
            tabTo(browser, "#next", ENTER);
            browser.press("b");
            Await.until("the show's keys", () -> browser.matches("#blackout[aria-pressed=true]"));

            browser.open("about:blank");
            Await.until("a notice", () -> read(shown).contains("still running"));
            try (Program second = Program.tactus(environment, "app")) {
                assertThat(second.awaitExit()).isZero();
                assertThat(second.lines()).contains("Tactus is already running. Monitor: " + link);
            }
            Await.until(
                    "the page twice",
                    () -> read(shown).lines().filter(link::equals).count() == 2);
        }
    }

    @Test
    void aPhoneWorksTheControlsButNotTheSetUpUntilThatIsSwitchedOn() {
        Peers.require("curl");
        try (Namespace network = new Namespace(home)) {
            String link = linkOf(start(network, "./tactus", "app", "--no-browser"));
            String phone = link.replace("127.0.0.1", Namespace.ADDRESS);
            post(network, link + "setup/set", "{'table': 'monitor', 'keys': {'lan': true}}");
            Await.until(
                    "the page on the network",
                    () -> post(network, phone + "control", "{}").contains("needs its token"));
            String token = "?token=" + read(home.resolve("monitor-token")).strip();
            String allow = "{'table': 'monitor', 'keys': {'lan_setup': true}}";

            assertThat(post(network, phone + "control" + token, "{'name': 'blackout'}"))
                    .isEqualTo("204");
            assertThat(post(network, phone + "setup/state" + token, "{}")).isEqualTo("{\"allowed\":false}200");
            for (String path : List.of("setup/set", "setup/quit", "setup/search", "save", "preset")) {
                assertThat(post(network, phone + path + token, allow))
                        .contains("only work the controls")
                        .endsWith("403");
            }
            assertThat(post(network, link + "setup/set", allow)).endsWith("200");
            assertThat(post(network, phone + "setup/music" + token, "{'name': 'dj'}"))
                    .endsWith("200");
            assertThat(post(network, phone + "setup/music", "{'name': 'dj'}")).endsWith("403");
        }
    }

    @Test
    void aBrokenSetUpIsNamedAndLeftAlone() throws IOException {
        Path broken = Files.createDirectory(home.resolve("presets")).resolve("My set-up.toml");
        Files.writeString(broken, "[midi]\nchanel = 1\n");
        Files.writeString(home.resolve("app-preset"), "My set-up\n");
        environment.put("TACTUS_CONFIG", home.toString());
        try (Program app = Program.tactus(environment, "app", "--no-browser")) {
            app.awaitLine("set-up.toml:2: Unknown key");
            RawHttpClient page = RawHttpClient.of(linkOf(app));
            page.post("/setup/music", "{'name': 'dj'}");
            page.post("/control", "{'name': 'offset_ms', 'value': -20}");
            app.signal("TERM");
            assertThat(app.awaitExit()).isZero();
        }
        assertThat(broken).hasContent("[midi]\nchanel = 1\n");
        assertThat(home.resolve("app-preset")).hasContent("My set-up 2");
        Preset kept = Presets.read(broken.resolveSibling("My set-up 2.toml"));
        assertThat(kept.engine().minBpm()).isEqualTo(90);
        assertThat(kept.offsetSeconds()).isEqualTo(-0.02);
    }

    private static void setUp(Browser browser) throws IOException {
        click(browser, "#inputs [value='demo music']");
        Await.until("a tempo", () -> browser.text("#heard-state").contains("BPM"));
        look(browser, "listen");
        click(browser, "#next");
        look(browser, "drive");

        click(browser, "#kind-sequencer");
        click(browser, "#targets [value='" + FOLLOWER + "']");
        click(browser, "#target-confirm");
        Await.until("the first card", () -> browser.text("#cards").contains("Sending"));

        click(browser, "#kind-lights");
        click(browser, "#search");
        Await.until("OLA's answer", () -> browser.text("#targets").contains("OLA"));
        look(browser, "lights");
        click(browser, "#target-confirm");
        Await.until("the second card", () -> browser.text("#cards").contains(Namespace.ADDRESS));

        click(browser, "#kind-software");
        look(browser, "software");
        click(browser, "#target-confirm");
        click(browser, ".teach:not([hidden])");
        look(browser, "teach");
        click(browser, "#teach-close");
        look(browser, "outputs");
    }

    private static void learnAPad(Browser browser) throws IOException {
        click(browser, "[data-step=remote]");
        click(browser, "#midi-in [value='jack:pad:out']");
        Await.until("the controller", () -> browser.text("#midi-in-problem").isEmpty());
        Await.until("a learnt pad", () -> {
            if (browser.matches(".learn[data-name=panic][aria-pressed=false]:not(.bound)")) {
                click(browser, ".learn[data-name=panic]");
            }
            return browser.text(".learn[data-name=panic]").contains("note 60");
        });
        look(browser, "control");
    }

    private static void awaitShow(Program follower, int heardBefore, Ola ola) {
        Await.until(() -> "Start and 124 BPM from " + follower, () -> {
            List<String> lines = follower.lines().stream().skip(heardBefore).toList();
            return isRunning(lines)
                    && lines.stream()
                            .anyMatch(Pattern.compile("flt: *12[34]\\.").asPredicate());
        });
        Await.until("a lit PAR in OLA", () -> ola.levels(1).matches(".*[1-9].*"));
    }

    private static boolean isRunning(List<String> heard) {
        return heard.stream()
                .filter(Pattern.compile("(?i)start|stop").asPredicate())
                .reduce("", (earlier, later) -> later)
                .matches("(?is).*start.*");
    }

    /** No screen may scroll sideways, at a desktop's size or a phone's. Outside CI, each is saved to be looked at. */
    private static void look(Browser browser, String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/screenshots"));
        for (int width : new int[] {390, 1280}) {
            browser.screen(width, 844, false);
            if (System.getenv("CI") == null) {
                Files.write(folder.resolve("setup-" + name + "-" + width + ".png"), browser.screenshot());
            }
            assertThat(browser.evaluate("document.documentElement.scrollWidth").getAsInt())
                    .as(name)
                    .isLessThanOrEqualTo(width);
        }
    }

    private static void click(Browser browser, String selector) {
        Await.until("a click on " + selector, () -> {
            try {
                browser.evaluate("document.querySelector(`" + selector + "`).scrollIntoView({block: 'center'})");
                browser.click(selector);
                return true;
            } catch (IllegalStateException notThereYet) {
                return false;
            }
        });
    }

    private static void tabTo(Browser browser, String selector, String keys) {
        Await.until("the focus on " + selector, () -> {
            if (!browser.matches(selector + ":focus")) {
                browser.press(TAB);
            }
            return browser.matches(selector + ":focus");
        });
        browser.press(keys);
    }

    /** The browser is outside the test's network, so it reaches the page through a socket file. */
    private Program tunnel(Namespace network, int port, Browser browser) throws IOException {
        Path socket = home.resolve("page");
        int outer = MonitoredShow.freePort();
        network.start("socat", "-d", "-d", "UNIX-LISTEN:" + socket + ",fork", "TCP:127.0.0.1:" + port)
                .awaitLine("listening");
        Program tunnel = Program.start(
                Map.of(), "socat", "-d", "-d", "TCP-LISTEN:" + outer + ",bind=127.0.0.1,fork", "UNIX:" + socket);
        tunnel.awaitLine("listening");
        browser.open("http://127.0.0.1:" + outer + "/");
        return tunnel;
    }

    private Program start(Namespace network, Object... command) {
        Stream<String> variables = environment.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue());
        return network.start(Stream.concat(Stream.concat(Stream.of("env"), variables), Stream.of(command))
                .toArray());
    }

    /** The answer, and then its status. */
    private static String post(Namespace network, String url, String json) {
        return network.run(
                "curl", "-s", "--noproxy", "*", "-w", "%{http_code}", "--json", json.replace('\'', '"'), url);
    }

    private static String linkOf(Program app) {
        return app.awaitLine("^Monitor: ").substring("Monitor: ".length());
    }

    private static String read(Path file) {
        return Files.exists(file) ? TextFile.read(file, 4096) : "";
    }
}
