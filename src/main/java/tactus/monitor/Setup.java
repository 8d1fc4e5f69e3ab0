package tactus.monitor;

import java.util.List;
import tactus.engine.Band;
import tactus.engine.EngineSettings;
import tactus.lighting.rig.RigPreview;
import tactus.show.Show;
import tactus.show.Status;

/** What the page shows that seldom changes. It is sent as JSON under these names; see messages.d.ts. */
record Setup(
        String preset,
        List<String> presets,
        boolean edited,
        String problem,
        Device input,
        List<Device> outputs,
        List<String> fixtures,
        List<Band> bands,
        double minBpm,
        double maxBpm,
        double dimmer,
        boolean blackout,
        double offsetMs,
        String phoneLink) {

    /** An input or output; its problem is empty while it works. */
    record Device(String name, String problem) {
        static Device of(Status status) {
            return new Device(status.name(), status.health().problem());
        }
    }

    static Setup of(Show show, PresetKeeper presets, String problem, String phoneLink) {
        EngineSettings settings = show.settings();
        return new Setup(
                show.preset().name(),
                presets.names(),
                presets.isEdited(),
                problem,
                Device.of(show.input()),
                show.outputs().stream().map(Device::of).toList(),
                show.outputs(RigPreview.class).stream()
                        .flatMap(rig -> rig.names().stream())
                        .toList(),
                settings.bands(),
                settings.minBpm(),
                settings.maxBpm(),
                show.dimmer(),
                show.blackout(),
                Desk.offsetMillis(show),
                phoneLink);
    }
}
