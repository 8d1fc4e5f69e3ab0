package tactus.output.lighting.rig;

/** What a DMX output carries of a {@link Rig}. */
public enum RigPart {
    ALL,
    FIXTURES,
    TRIGGERS
}
