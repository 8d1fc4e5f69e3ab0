package tactus.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tactus.engine.hearing.BarClassifier;
import tactus.engine.hearing.BeatSalience;
import tactus.engine.hearing.StrokeLocator;
import tactus.engine.hearing.SubbandAnalyzer;
import tactus.engine.hearing.SubbandHitDetector;
import tactus.engine.tracking.BeatClock;

/**
 * Listens to music, and tells its listeners of hits as they happen and of beats as they fall due.
 *
 * <p>One thread at a time, the audio thread, calls {@link #process}; that never allocates, locks or looks ahead.
 *
 * <pre>{@code
 * Engine engine = new Engine(48_000, 2, EngineSettings.DEFAULT);
 * engine.connect(listener, 0);
 * engine.process(samples, 0, frames); // for each block
 * }</pre>
 */
public final class Engine {
    /** The time between two calls of {@link EngineListener#onStep}. */
    public static final double STEP_SECONDS = 1.0 / SubbandAnalyzer.STEPS_PER_SECOND;

    /** As in MIDI clock. */
    public static final int TICKS_PER_BEAT = 24;

    /** The lowest sample rate, in hertz. */
    public static final int MIN_SAMPLE_RATE = 8_000;

    /** The highest sample rate, in hertz. */
    public static final int MAX_SAMPLE_RATE = 384_000;

    /** The most channels. */
    public static final int MAX_CHANNELS = 64;

    /** How late every event comes while hits are {@linkplain #setExact exact}; in frames, this rounded. */
    public static final double EXACT_LATENCY_SECONDS = 0.05;

    /** Half a second, so that the first stroke does not set the usual level; a whole number of frames too. */
    private static final int LEAD_IN_STEPS = 125;

    private final int sampleRate;
    private final int channels;
    private final SubbandAnalyzer analyzer;
    private final SubbandHitDetector hits;
    private final BeatSalience salience;
    private final BarClassifier barClassifier = new BarClassifier();
    private final BeatClock clock = new BeatClock(barClassifier);
    private final ControlQueue controls = new ControlQueue();
    private final LiveReading reading;
    private final HostTempoMap tempoMap;
    private final StrokeLocator strokes;
    private final float[] saneSamples;

    private volatile EngineSettings wanted;
    private volatile EventDispatcher[] dispatchers = {};
    private volatile @Nullable HitDetector hitDetector;
    private volatile boolean exactIsWanted;
    private EngineSettings settings;
    private boolean exact;
    private long position;

    /**
     * Makes all that the engine will ever need.
     *
     * @throws IllegalArgumentException with a message fit for a user, for a rate or channel count past the limits
     */
    public Engine(int sampleRate, int channels, EngineSettings settings) {
        if (sampleRate < MIN_SAMPLE_RATE || sampleRate > MAX_SAMPLE_RATE) {
            throw new IllegalArgumentException(
                    "The sample rate is " + sampleRate + " Hz; Tactus takes 8000 to 384000 Hz");
        }
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new IllegalArgumentException("There are " + channels + " channels; Tactus takes 1 to 64");
        }
        this.sampleRate = sampleRate;
        this.channels = channels;
        this.settings = settings;
        wanted = settings;
        analyzer = new SubbandAnalyzer(sampleRate, channels);
        hits = new SubbandHitDetector(analyzer, EngineSettings.MAX_BANDS);
        salience = new BeatSalience(analyzer);
        reading = new LiveReading(analyzer, hits, clock);
        tempoMap = new HostTempoMap(sampleRate);
        strokes = new StrokeLocator(sampleRate, channels, EngineSettings.MAX_BANDS);
        saneSamples = new float[(sampleRate / SubbandAnalyzer.STEPS_PER_SECOND + 2) * channels];
        configure();
    }

    /**
     * Adds a listener, at any time, from any thread but the audio thread. One that joins a running clock is told the
     * state at the next step, and is started on the next downbeat.
     *
     * @param offsetSeconds see {@link Connection#setOffsetSeconds}
     */
    public synchronized Connection connect(EngineListener listener, double offsetSeconds) {
        EventDispatcher dispatcher = new EventDispatcher(listener, clock, tempoMap, sampleRate);
        dispatcher.setOffsetSeconds(offsetSeconds);
        dispatchers = Stream.concat(Arrays.stream(dispatchers).filter(old -> !old.isClosed()), Stream.of(dispatcher))
                .toArray(EventDispatcher[]::new);
        return dispatcher;
    }

    /** Audio thread: takes any number of frames, interleaved from {@code samples[offset]}. Does not change them. */
    public void process(float[] samples, int offset, int frames) {
        process(samples, offset, frames, null);
    }

    /**
     * Audio thread: as {@link #process(float[], int, int)}, but ticks, beats and bars are the host's, to the frame, unless
     * it is null. Hits still come from the samples.
     */
    public void process(float[] samples, int offset, int frames, @Nullable HostTransport host) {
        Objects.checkFromIndexSize(offset, Math.multiplyExact(frames, channels), samples.length);
        beginBlock(host);
        boolean hostIncludesLatency = host != null && host.includesLatency();
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, analyzer.wants());
            shareWithHitDetector(samples, offset + done * channels, count);
            if (exact) {
                strokes.hear(position, samples, offset + done * channels, count);
            }
            boolean stepped = analyzer.hear(samples, offset + done * channels, count);
            done += count;
            position += count;
            for (EventDispatcher dispatcher : dispatchers) {
                dispatcher.begin(position - count, exact ? EXACT_LATENCY_SECONDS : 0, hostIncludesLatency);
                dispatcher.sendUntil(position, reading.bands());
            }
            if (stepped) {
                step(position - 1);
            }
        }
    }

    /**
     * Audio thread: says that frames were lost, as in an overrun. The clock keeps its phase. A few ticks are caught up;
     * after a longer gap its events are dropped, and the transport stops and starts again on a downbeat.
     */
    public void skip(long frames) {
        if (frames > 0) {
            for (EventDispatcher dispatcher : dispatchers) {
                dispatcher.skip(position, position + frames);
            }
            strokes.forget();
            position += frames;
        }
    }

    /** Audio thread: the frames processed or skipped so far. */
    public long position() {
        return position;
    }

    /** Any thread, no allocation: takes effect at the next step, without stopping the clock. */
    public void apply(EngineSettings settings) {
        wanted = Objects.requireNonNull(settings);
    }

    /** Any thread: the settings last applied. */
    public EngineSettings settings() {
        return wanted;
    }

    /** Any thread, the audio thread too, no allocation: takes effect at the next step. False if the queue is full. */
    public boolean control(Control control) {
        return controls.offer(control);
    }

    /** Any thread: replaces the engine's own hit detector, or brings it back with null. */
    public void useHitDetector(@Nullable HitDetector detector) {
        hitDetector = detector;
    }

    /**
     * Any thread: from the next block, sends each hit {@link #EXACT_LATENCY_SECONDS} after the first sample of its stroke,
     * at a velocity from the stroke's peak, and every beat as much later. For a host that delays its audio to match.
     */
    public void setExact(boolean exact) {
        exactIsWanted = exact;
    }

    private void beginBlock(@Nullable HostTransport host) {
        if (exact != exactIsWanted) {
            exact = !exact;
            strokes.forget();
            if (position == 0) {
                hearLeadIn();
            }
        }
        tempoMap.update(position, host);
    }

    /** A hit is a rise from what came before, and a drum track may begin on a stroke. */
    private void hearLeadIn() {
        Arrays.fill(saneSamples, 0);
        for (int steps = 0; steps < LEAD_IN_STEPS; ) {
            if (analyzer.hear(saneSamples, 0, analyzer.wants())) {
                hits.listen(reading.bands());
                if (analyzer.endedFrame()) {
                    analyzer.fine();
                }
                steps++;
            }
        }
    }

    private void shareWithHitDetector(float[] samples, int offset, int frames) {
        HitDetector detector = hitDetector;
        if (detector != null) {
            for (int i = 0; i < frames * channels; i++) {
                saneSamples[i] = SubbandAnalyzer.sane(samples[offset + i]);
            }
            detector.hear(saneSamples, 0, frames);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the values would allocate.
    private void step(long frame) {
        EngineSettings latest = wanted;
        if (latest != settings) {
            settings = latest;
            configure();
        }
        hits.listen(reading.bands());
        clock.step((double) frame / sampleRate, analyzer.power(), hits.attack());
        if (analyzer.endedFrame()) {
            barClassifier.hear(analyzer.fine().shapes(), analyzer.fine().contrasts());
            clock.hear(analyzer.fine().shapes(), analyzer.fine().contrasts());
        }
        if (salience.step(settings.usesModel())) {
            clock.hear(salience.evidence());
        }
        boolean starts = controls.deliver(clock);
        EventDispatcher[] listening = dispatchers;
        HitDetector detector = hitDetector;
        for (int band = 0; band < reading.bands(); band++) {
            int velocity = detector == null ? hits.velocity(band) : Math.min(127, detector.takeHit(band));
            if (exact) {
                placeOnStroke(listening, frame, band, velocity > 0);
            } else if (velocity > 0) {
                queueHit(listening, frame, band, velocity);
            }
        }
        for (EventDispatcher dispatcher : listening) {
            dispatcher.sendUntil(frame + 1, reading.bands());
            if (starts) {
                dispatcher.restartHostFollower(frame);
            }
            dispatcher.step(frame, reading, settings.steadiness());
        }
    }

    private void placeOnStroke(EventDispatcher[] listening, long frame, int index, boolean fired) {
        Band band = settings.bands().get(index);
        if (strokes.isDue(frame, index)) {
            long due =
                    strokes.locate(index, band.lowHz(), band.highHz()) + Math.round(EXACT_LATENCY_SECONDS * sampleRate);
            // Only a hit whose band was taken away and has come back can be overdue.
            if (due >= frame) {
                queueHit(listening, due, index, strokes.velocity());
            }
        }
        if (fired) {
            strokes.hit(frame, index, band.lowHz());
        }
    }

    private static void queueHit(EventDispatcher[] listening, long frame, int band, int velocity) {
        for (EventDispatcher dispatcher : listening) {
            dispatcher.hit(frame, band, velocity);
        }
    }

    private void configure() {
        clock.setMusic(settings.minBpm(), settings.maxBpm(), settings.beatsPerBar());
        clock.setManner(settings.steadiness(), settings.holdSeconds(), settings.runsOnInSilence());
        reading.setBands(settings.bands().size());
        for (int index = 0; index < reading.bands(); index++) {
            Band band = settings.bands().get(index);
            int drum = settings.usesModel() ? drumOf(band) : -1;
            hits.trigger(index).tune(band.lowHz(), band.highHz(), band.sensitivity(), drum);
        }
    }

    /** Which of the model's drums a band stands for, or -1. */
    private static int drumOf(Band band) {
        for (int index = 0; index < Band.DRUMS.size(); index++) {
            Band drum = Band.DRUMS.get(index);
            if (drum.name().equals(band.name()) && drum.lowHz() == band.lowHz() && drum.highHz() == band.highHz()) {
                return index;
            }
        }
        return -1;
    }
}
