package tactus.lighting.dmx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tactus.lighting.Gig;
import tactus.preset.Preset;
import tactus.testing.Await;

class EnttecTest {
    private Path port;
    private String preset;

    @BeforeEach
    void nameThePort(@TempDir Path folder) {
        port = folder.resolve("widget");
        preset = "enttec.port = '" + port + "'\n";
    }

    @Test
    void theWidgetGetsValidFramesAndADarkOneLast() throws IOException {
        try (Widget widget = new Widget(port)) {
            // These levels are the frame's own markers, and a line feed.
            String levels = "fixture = [{name='a', address=300, channels=[126, 231, 10]}]";
            try (Gig gig = new Gig(preset + levels)) {
                gig.playUntil("....", () -> widget.level(300) > 0);
                assertThat(widget.frames().get(0)).hasSize(302).endsWith(126, 231, 10);
            }
            Await.until("a dark frame", () -> widget.level(300) == 0);
        }
    }

    @Test
    void aMissingWidgetIsRefusedWithItsLine() {
        assertThatThrownBy(() -> new Gig(preset))
                .hasMessageStartingWith(
                        "gig.toml:1: Cannot open the USB DMX widget \"" + port + "\": it is not plugged in");
    }

    @Test
    void aWidgetIsWaitedForAndOpenedAgainEachTimeThatItReturns() throws IOException {
        try (Gig gig = new Gig(Preset.parse(preset, "x"), true)) {
            for (int plug = 0; plug < 2; plug++) {
                gig.playUntil("....", () -> gig.problem().equals("it is not plugged in"));
                try (Widget widget = new Widget(port)) {
                    gig.playUntil(
                            "....",
                            () -> widget.level(6) == 255 && gig.problem().isEmpty());
                    assertThat(widget.frames().get(0)).hasSize(24);
                }
            }
        }
    }

    @Test
    void aWidgetThatStallsIsReportedAndRecovers() throws IOException, InterruptedException {
        try (Widget widget = new Widget(port)) {
            Wire wire = new EnttecWire(port.toString(), 512);
            AtomicBoolean done = new AtomicBoolean();
            Thread output = new Thread(() -> {
                while (!done.get()) {
                    wire.send(0, new byte[512], System.nanoTime());
                    LockSupport.parkNanos(1_000_000);
                }
                wire.close();
            });
            widget.signal("STOP");
            output.start();
            try {
                Await.until("the stall", () -> !wire.health().ok());
                assertThat(wire.health().problem()).isEqualTo("it has stopped taking frames");
                widget.signal("CONT");
                Await.until("recovery", () -> wire.health().ok());
            } finally {
                done.set(true);
                widget.signal("CONT");
            }
            output.join();
        }
    }
}
