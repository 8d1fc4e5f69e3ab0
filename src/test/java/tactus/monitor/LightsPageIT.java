package tactus.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tactus.output.lighting.rig.FixtureCheck;
import tactus.show.preset.Presets;
import tactus.testing.Await;

/** The patch and the lights view in real Chromium. */
class LightsPageIT {
    @TempDir
    Path config;

    @Test
    void aRigIsPatchedAndPlayedByClicks() throws IOException {
        try (Browser browser = new Browser();
                MonitoredShow monitored = new MonitoredShow(config, "")) {
            monitored.monitor.offerSetup(new FolderStore(monitored.presets), new Application(() -> {}, () -> {}, ""));
            monitored.show.standBy();
            browser.screen(1280, 900, false);
            browser.open(monitored.openPage(false));
            click(browser, "#open-setup");
            click(browser, "[data-step=patch]");
            patch(browser);
            assertThat(Presets.read(monitored.file).lighting().rig().fixtureNames())
                    .containsExactly("<b>par 1", "<b>par 2", "spot");

            click(browser, "#close-setup");
            click(browser, "#open-lights");
            click(browser, "#palettes button:nth-child(3)");
            Await.until("the palette", () -> monitored.show.lights().auto().palette() == 2);
            browser.drag("#energy", 100, 0, "mouse");
            Await.until("the energy", () -> monitored.show.lights().auto().energy() > 0.6);
            browser.evaluate("document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'x', bubbles: true}))");
            Await.until("the strobe", () -> monitored.show.lights().isStrobeHeld(System.nanoTime()));
            browser.evaluate("document.body.dispatchEvent(new KeyboardEvent('keyup', {key: 'x', bubbles: true}))");
            Await.until("its end", () -> !monitored.show.lights().isStrobeHeld(System.nanoTime()));

            monitored.show.setDimmer(0);
            Await.until("a dark stage", () -> lens(browser) == 0);
            BufferedImage dark = ImageIO.read(new ByteArrayInputStream(browser.screenshot()));
            monitored.show.setDimmer(1);
            Await.until("white light", () -> {
                monitored.show.lights().check(new FixtureCheck(0, 0, 1, 255, System.nanoTime()));
                return lens(browser) == 255;
            });
            BufferedImage white = ImageIO.read(new ByteArrayInputStream(browser.screenshot()));
            assertThat(Flashes.largestArea(dark, white)).isPositive().isLessThan(Flashes.LARGE_AREA);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void patch(Browser browser) {
        Await.until("the patch", () -> browser.text("#patch-note").contains("automatic show"));
        click(browser, "#add-fixture");
        browser.type("#fixture-name", "<b>par");
        browser.type("#fixture-channels", "dimmer, red green");
        click(browser, "#fixture-words button:nth-child(3)");
        browser.type("#fixture-count", "\uE013");
        assertThat(browser.text("#fixture-fit")).isEqualTo("It takes addresses 1 to 8.");
        click(browser, "#fixture-confirm");
        Await.until("its card", () -> browser.text("#patch-cards").contains("<b>par × 2"));
        assertThat(browser.text("#patch")).contains("Nothing is sent").doesNotContain("only an example");

        click(browser, "#add-fixture");
        browser.type(
                "#fixture-file",
                PatchTest.KINDS.resolve("spot.json").toAbsolutePath().toString());
        Await.until("a free address", () -> browser.text("#fixture-fit").equals("It takes addresses 9 to 14."));
        browser.type("#fixture-address", "\uE015");
        assertThat(browser.text("#fixture-fit")).isEqualTo("It overlaps <b>par 2.");
        browser.type("#fixture-address", "\uE013");
        click(browser, "#fixture-confirm");
        Await.until("its card", () -> browser.text("#patch-cards").contains("Moving head"));
    }

    /** The blue in the middle of the first PAR's lens. */
    private static int lens(Browser browser) {
        return browser.evaluate("(stage => stage.getContext('2d').getImageData(stage.width / 4, 36, 1, 1).data[2])"
                        + "(document.getElementById('stage'))")
                .getAsInt();
    }

    private static void click(Browser browser, String selector) {
        Await.until(selector, () -> browser.matches(selector));
        browser.click(selector);
    }
}
