package tactus.methods;

/** The audio was read, but has no tempo to give. The message is the reason, for a user. */
public final class NoTempo extends Exception {
    private static final long serialVersionUID = 1;

    public NoTempo(String reason) {
        super(reason);
    }
}
