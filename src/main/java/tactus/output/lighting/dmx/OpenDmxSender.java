package tactus.output.lighting.dmx;

import com.fazecast.jSerialComm.SerialPort;
import java.util.concurrent.locks.LockSupport;
import tactus.system.Health;

/**
 * Sends one universe through an Open DMX USB adapter, which is a bare serial port. It repeats nothing by itself, so every
 * frame is sent, changed or not, after a break that the computer times. DMX sets only a least length for that.
 */
final class OpenDmxSender implements DmxSender {
    private static final int BAUD = 250_000;

    /** A start bit, eight data bits and two stop bits. */
    private static final long SLOT_NANOS = 11 * 1_000_000_000L / BAUD;

    /** The standard asks a sender for 92 and 12 microseconds. */
    private static final long BREAK_NANOS = 180_000;

    private static final long MARK_NANOS = 20_000;

    /** For a frame's way over USB, so that the next break cannot cut off its end. */
    private static final long USB_NANOS = 2_000_000;

    /** The start code, which is 0, and then the levels. */
    private final byte[] frame;

    private final SerialLink link;
    private final BreakCheck breaks = new BreakCheck();
    private long freeNanos = System.nanoTime();

    /** Tries to open the port; {@link #health} tells how that went. */
    OpenDmxSender(String portName, int slots) {
        frame = new byte[1 + Math.max(EnttecSender.MIN_SLOTS, slots)];
        // The adapter drives the line only while RTS is clear.
        link = new SerialLink(portName, BAUD, SerialPort.TWO_STOP_BITS, SerialPort::clearRTS);
    }

    @Override
    public int framesPerSecond() {
        return EnttecSender.FRAMES_PER_SECOND;
    }

    @Override
    public void send(int index, byte[] levels, long nowNanos) {
        System.arraycopy(levels, 0, frame, 1, levels.length);
    }

    @Override
    public void endFrame(long nowNanos) {
        waitUntil(freeNanos);
        long startNanos = System.nanoTime();
        SerialPort port = link.ready(1, startNanos);
        if (port == null) {
            return;
        }
        boolean broken = port.setBreak();
        waitUntil(System.nanoTime() + BREAK_NANOS);
        broken &= port.clearBreak();
        waitUntil(System.nanoTime() + MARK_NANOS);
        long writeNanos = System.nanoTime();
        if (link.write(port, frame, writeNanos)) {
            link.report(breaks.after(broken, writeNanos - startNanos));
        }
        freeNanos = System.nanoTime() + frame.length * SLOT_NANOS + USB_NANOS;
    }

    @Override
    public void close() {
        waitUntil(freeNanos);
        link.close();
    }

    @Override
    public Health health() {
        return link.health();
    }

    /** The thread is woken for every cue, so one sleep may end early. */
    private static void waitUntil(long nanos) {
        for (long left = nanos - System.nanoTime(); left > 0; left = nanos - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }
}
