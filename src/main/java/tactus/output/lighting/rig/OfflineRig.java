package tactus.output.lighting.rig;

import java.util.List;
import java.util.function.LongUnaryOperator;
import tactus.engine.Band;
import tactus.engine.ClockState;
import tactus.engine.EngineListener;
import tactus.engine.Reading;
import tactus.output.lighting.auto.AutoShow;
import tactus.output.lighting.cue.CueDetector;
import tactus.output.lighting.cue.CueListener;

/** Runs a rig on the audio's own time, with no thread or clock, making its frames at the moments that DMX would. */
abstract class OfflineRig extends FrameScheduler {
    private final LiveRig live;
    private final int seed;
    private long nowNanos;

    OfflineRig(Rig rig, LiveRig live) {
        super(live.renderer(rig, "offline", 0), DMX_FRAMES_PER_SECOND, 0);
        this.live = live;
        seed = rig.seed();
        live.auto().setControls(rig.controls());
    }

    /** What to connect to the engine. */
    final EngineListener listener(List<Band> bands, int sampleRate) {
        CueListener relay = new CueListener() {
            @Override
            public void fire(long nanos, int cue, int step, double value) {
                OfflineRig.this.fire(runUntil(nanos), cue, step, value);
            }

            @Override
            public void level(long nanos, int cue, double level) {
                OfflineRig.this.level(runUntil(nanos), cue, level);
            }

            @Override
            public void beat(long nanos, int count, int beatInBar, int beatsPerBar, double bpm) {
                OfflineRig.this.beat(runUntil(nanos), count, beatInBar, beatsPerBar, bpm);
            }
        };
        LongUnaryOperator nanosAt = frame -> (long) (frame * 1e9 / sampleRate);
        live.auto().follow(bands, seed);
        return new ShowThenRig(nanosAt, live.auto(), new CueDetector(renderer().sources(), bands, nanosAt, relay));
    }

    /** Makes the frames that are due before this time, and returns it. */
    final long runUntil(long nanos) {
        while (nowNanos < nanos) {
            nowNanos = Math.min(nanos, tend(nowNanos));
        }
        return nanos;
    }

    /** Gives each event to the automatic show and then to the rig, once the frames before it have been made. */
    private final class ShowThenRig implements EngineListener {
        private final LongUnaryOperator nanosAt;
        private final AutoShow auto;
        private final CueDetector cues;

        ShowThenRig(LongUnaryOperator nanosAt, AutoShow auto, CueDetector cues) {
            this.nanosAt = nanosAt;
            this.auto = auto;
            this.cues = cues;
        }

        @Override
        public void onHit(long frame, int band, int velocity) {
            runUntil(nanosAt.applyAsLong(frame));
            auto.onHit(frame, band, velocity);
            cues.onHit(frame, band, velocity);
        }

        @Override
        public void onTick(long frame, int tickInBeat) {
            cues.onTick(frame, tickInBeat);
        }

        @Override
        public void onBeat(long frame, int beatInBar, int beatsPerBar, double bpm) {
            auto.onBeat(frame, beatInBar, beatsPerBar, bpm);
            cues.onBeat(frame, beatInBar, beatsPerBar, bpm);
        }

        @Override
        public void onStart(long frame) {
            cues.onStart(frame);
        }

        @Override
        public void onStop(long frame) {
            cues.onStop(frame);
        }

        @Override
        public void onState(long frame, ClockState state) {
            auto.onState(frame, state);
            cues.onState(frame, state);
        }

        @Override
        public void onStep(long frame, Reading reading) {
            runUntil(nanosAt.applyAsLong(frame));
            auto.onStep(frame, reading);
            cues.onStep(frame, reading);
        }
    }
}
