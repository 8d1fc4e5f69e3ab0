package tactus.engine;

/** What the engine hears and believes at one step. A live view: read it only inside {@link EngineListener#onStep}. */
public interface Reading {
    /** The clock's state. */
    ClockState state();

    /** The clock's tempo, or 0 before one is known. */
    double bpm();

    /** How sure the tracker is of the beat, from 0 to 1. */
    double confidence();

    /** How far the clock is through the current beat, from 0 to 1, with this listener's offset applied. */
    double beatPhase();

    /** The current beat's place in the bar, from 1. */
    int beatInBar();

    /** The beats in a bar. */
    int beatsPerBar();

    /** Whether {@link Control#HOLD} is in force. */
    boolean held();

    /** The input's level over the last tenth of a second, in decibels below full scale; at least -120. */
    double levelDb();

    /** How many bands fire hits. */
    int bands();

    /** A hit band's loudness against its own recent peak, from 0 to 1. */
    double bandLevel(int band);

    /** How many subbands there are; it never changes. */
    int subbands();

    /** A subband's centre frequency. */
    double subbandHz(int subband);

    /** A subband's energy over its recent mean. */
    double subbandRatio(int subband);

    /** How many tempi the tracker weighs; it never changes. */
    int tempi();

    /** One of the tempi that the tracker weighs, rising with the index. */
    double tempoBpm(int tempo);

    /** The tracker's belief in that tempo; the beliefs add up to 1. */
    double tempoBelief(int tempo);
}
