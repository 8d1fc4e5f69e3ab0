package tactus.lighting.net;

import tactus.user.UserError;

/**
 * The line or flag that named a device, kept for an error that shows only when the device is opened. All places are
 * equal, so that an edit that moves a line does not make its output start again.
 */
public record Place(String origin) {
    /** An error to throw, with this place before the message. */
    public UserError error(String message) {
        return new UserError(origin + ": " + message);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Place;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
