package tactus.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import tactus.dsp.Statistics;
import tactus.hearing.Ear;
import tactus.methods.NoTempo;

/** Judges, for every method alike, whether a recording has a pulse and where it falls. */
final class Rhythm {
    /** Eight beats at a middling tempo; fewer can line up by chance. */
    static final double SHORTEST_SECONDS = 4;

    /** A frame 60 dB under the recording's peak is the room or the cable. */
    private static final double FAINT_SHARE = 1e-3;

    /** A longer silence than the gap between the slowest beats is a pause, in which no beats are marked. */
    private static final int PAUSE_FRAMES = Survey.frameAt(2.6);

    /** A beat may be marked this long before the first sound, since it is placed to within about a frame. */
    private static final int EARLY_FRAMES = 2;

    private final Survey survey;
    private final BitSet playing = new BitSet();

    Rhythm(Survey survey) {
        this.survey = survey;
        double faint = Math.max(Math.sqrt(Ear.SILENT_POWER), FAINT_SHARE * survey.peak());
        int last = -PAUSE_FRAMES - 1;
        for (int frame = 0; frame < survey.frames(); frame++) {
            if (survey.peaks().get(frame) > faint) {
                playing.set(frame - last > PAUSE_FRAMES ? Math.max(0, frame - EARLY_FRAMES) : last, frame + 1);
                last = frame;
            }
        }
    }

    /** Refuses silence, noise and a clip that is too short, with the reason. */
    void requirePulse() throws NoTempo {
        if (playing.isEmpty() && survey.frames() > 0) {
            throw new NoTempo("the file is silent");
        }
        if (Math.min(survey.seconds(), playing.cardinality() * Survey.FRAME_SECONDS + 0.5) < SHORTEST_SECONDS) {
            throw new NoTempo("the clip is too short; a tempo needs " + Math.round(SHORTEST_SECONDS) + " s of sound");
        }
        if (!Regularity.isIn(survey, playing.nextSetBit(0), playing.length())) {
            throw new NoTempo("there is sound, but no regular beat in it, as in noise or a held note");
        }
    }

    /** The beats that fall while something is playing. */
    double[] audible(double[] beats) {
        return Arrays.stream(beats)
                .filter(beat -> beat >= 0 && playing.get(Survey.frameAt(beat)))
                .toArray();
    }

    /** An even grid for a method that finds only a tempo, at the phase that meets the most flux. */
    double[] steadyBeats(double bpm) {
        double period = 60 / bpm;
        double[] sums = new double[Survey.frameAt(period)];
        Arrays.setAll(
                sums,
                phase -> grid(phase * Survey.FRAME_SECONDS, period)
                        .map(beat -> survey.fluxes().get(Survey.frameAt(beat)))
                        .sum());
        return audible(
                grid(Statistics.indexOfMax(sums) * Survey.FRAME_SECONDS, period).toArray());
    }

    /** The share of the beats that meet more flux than the moments just before and after them do, scaled so that chance is 0. */
    double confidence(double[] beats) {
        double wins = 0;
        for (double beat : beats) {
            int frame = Survey.frameAt(beat);
            wins += greatestFlux(frame) > Math.max(greatestFlux(frame - 3), greatestFlux(frame + 3)) ? 1 : 0;
        }
        return Math.max(0, (3 * wins / beats.length - 1) / 2);
    }

    private DoubleStream grid(double first, double period) {
        return DoubleStream.iterate(first, beat -> beat < survey.seconds(), beat -> beat + period);
    }

    private double greatestFlux(int frame) {
        Floats fluxes = survey.fluxes();
        return Math.max(fluxes.get(frame), Math.max(fluxes.get(frame - 1), fluxes.get(frame + 1)));
    }
}
