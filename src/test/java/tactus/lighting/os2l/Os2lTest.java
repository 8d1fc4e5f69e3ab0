package tactus.lighting.os2l;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tactus.engine.EngineListener;
import tactus.lighting.Gig;
import tactus.lighting.Script;
import tactus.testing.Await;

class Os2lTest {
    private static final int PATIENCE_MILLIS = 60_000;

    private final ServerSocket server = new ServerSocket();
    private final String preset;

    Os2lTest() throws IOException {
        server.setReceiveBufferSize(1024);
        server.setSoTimeout(PATIENCE_MILLIS);
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        preset = "os2l.host = '127.0.0.1:" + server.getLocalPort() + "'\n";
    }

    @AfterEach
    void closeServer() throws IOException {
        server.close();
    }

    /** Plays until a message passes, cutting the stream at each closing brace as QLC+ does. */
    private static JsonObject next(Gig gig, Socket client, Predicate<JsonObject> wanted) throws IOException {
        while (gig.script.seconds() * 1000 < PATIENCE_MILLIS) {
            if (client.getInputStream().available() == 0) {
                gig.script.play("k...");
                continue;
            }
            StringBuilder text = new StringBuilder();
            while (text.indexOf("}") < 0) {
                text.append(Character.toString(client.getInputStream().read()));
            }
            JsonObject message = JsonParser.parseString(text.toString()).getAsJsonObject();
            if (wanted.test(message)) {
                return message;
            }
        }
        throw new AssertionError("No such message came");
    }

    @Test
    void beatsCarryTheTempoAndTheirPlaceAndSayWhenTheGridIsNew() throws IOException {
        try (Gig gig = new Gig(preset);
                Socket client = server.accept()) {
            gig.script.tempo(250.25);
            JsonObject first = next(gig, client, any -> true);
            JsonObject downbeat = next(
                    gig,
                    client,
                    beat -> beat.get("strength").getAsDouble() == 1
                            && !beat.get("change").getAsBoolean());

            assertThat(first.toString()).matches("\\{\"evt\":\"beat\",\"change\":true,\"pos\":\\d+,\"bpm\":250.25,.*");
            assertThat(downbeat.get("pos").getAsInt() % 4).isZero();
        }
    }

    @Test
    void aButtonsNameStaysTextAndAHeldOneIsPressedAgainAfterAReconnection() throws IOException {
        String name = "Fog\"},{\"evt\":\"cmd\" \\ ü";
        try (Gig gig = new Gig(preset + "os2l.button = [{source='locked', name='" + name + "'}]")) {
            for (int connection = 0; connection < 2; connection++) {
                try (Socket client = server.accept()) {
                    JsonObject press = next(gig, client, message -> message.has("name"));

                    assertThat(press.get("name").getAsString()).isEqualTo(name);
                    assertThat(press.get("state").getAsString()).isEqualTo("on");
                }
            }
        }
    }

    @Test
    void aServerThatStopsReadingIsReportedAndGetsNoOldBeatsWhenItReturns() throws IOException {
        try (Gig gig = new Gig(preset);
                Socket stalled = server.accept()) {
            EngineListener engine = gig.outputs.get(0).listener();
            long startNanos = gig.timeline.nanosAt(0);
            Await.until("the stall", () -> {
                for (int i = 0; i < 20; i++) {
                    engine.onBeat((System.nanoTime() - startNanos) * Script.RATE / 1_000_000_000, 1, 4, 99);
                }
                return gig.problem().equals("it has stopped reading");
            });
            try (Socket fresh = server.accept()) {
                assertThat(fresh.getPort()).isNotEqualTo(stalled.getPort());
                assertThat(next(gig, fresh, any -> true).get("bpm").getAsDouble())
                        .isEqualTo(240);
            }
        }
    }
}
