package tactus.system.wasapi;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import tactus.system.AudioCapture;

/**
 * An input or output of Windows, in the form in which Windows shares it among programs. Any thread but the audio thread.
 *
 * @param id what Windows knows it by
 * @param plays whether it is an output, which is heard by loopback
 */
public record WasapiEndpoint(String id, String name, boolean plays, int sampleRate, int channels) {
    // The places of methods: of IMMDeviceEnumerator, IMMDeviceCollection, IMMDevice, IPropertyStore and IAudioClient.
    private static final int LIST_ENDPOINTS = 3;
    private static final int DEFAULT_ENDPOINT = 4;
    private static final int ENDPOINT_BY_ID = 5;
    private static final int COUNT = 3;
    private static final int ITEM = 4;
    private static final int ACTIVATE = 3;
    private static final int PROPERTIES = 4;
    private static final int GET_ID = 5;
    private static final int GET_VALUE = 5;
    static final int MIX_FORMAT = 8;

    private static final int RENDER = 0;
    private static final int CAPTURE = 1;
    private static final int ACTIVE = 1;
    private static final int MULTIMEDIA = 1;
    private static final int IN_PROCESS = 1;
    private static final int FRIENDLY_NAME = 14;

    // Offsets in a WAVEFORMATEX.
    private static final int CHANNELS = 2;
    private static final int RATE = 4;
    private static final int BITS = 14;

    /** The inputs that exist now; none if this is not Windows. */
    public static List<WasapiEndpoint> inputs() {
        return enumerator()
                .flatMap(all -> all.once(self -> self.open(LIST_ENDPOINTS, CAPTURE, ACTIVE)))
                .map(list -> list.once(self -> LongStream.range(0, self.ask(COUNT))
                        .mapToObj(i -> self.open(ITEM, i).flatMap(device -> describe(device, false)))
                        .flatMap(Optional::stream)
                        .toList()))
                .orElse(List.of());
    }

    /** Where the computer plays its sound just now; empty if this is not Windows, or it has no output. */
    public static Optional<WasapiEndpoint> defaultOutput() {
        return enumerator()
                .flatMap(all -> all.once(self -> self.open(DEFAULT_ENDPOINT, RENDER, MULTIMEDIA)))
                .flatMap(device -> describe(device, true));
    }

    /** Empty if it has gone, is held by a program that does not share it, or is shared in another form. */
    public Optional<AudioCapture> open(int wantedRate, int wantedChannels, int bufferFrames) {
        if (wantedRate != sampleRate || wantedChannels != channels) {
            return Optional.empty();
        }
        try (Memory text = new Memory((id.length() + 1L) * Character.BYTES)) {
            text.setWideString(0, id);
            return enumerator()
                    .flatMap(all -> all.once(self -> self.open(ENDPOINT_BY_ID, Pointer.nativeValue(text))))
                    .flatMap(device -> device.once(WasapiEndpoint::client))
                    .flatMap(client -> WasapiCapture.start(this, client, bufferFrames));
        }
    }

    /** Whether a WAVEFORMATEX is still this endpoint's. Windows mixes in floating point, and nothing else is read. */
    boolean hasFormat(Pointer format) {
        return format.getInt(RATE) == sampleRate
                && format.getShort(CHANNELS) == channels
                && format.getShort(BITS) == Float.SIZE;
    }

    /** Gives what the work makes of memory that Windows has handed over, and frees that; empty if there is none. */
    static <T> Optional<T> reading(long address, Function<Pointer, T> work) {
        try {
            return address == 0 ? Optional.empty() : Optional.of(work.apply(new Pointer(address)));
        } finally {
            ole("CoTaskMemFree", address);
        }
    }

    private static Optional<WasapiEndpoint> describe(ComObject device, boolean plays) {
        try (device) {
            String id =
                    reading(device.ask(GET_ID), text -> text.getWideString(0)).orElse("");
            String name = device.open(PROPERTIES, 0)
                    .flatMap(store -> store.once(WasapiEndpoint::name))
                    .orElse("");
            return client(device)
                    .flatMap(client -> reading(
                            client.once(self -> self.ask(MIX_FORMAT)),
                            format -> new WasapiEndpoint(
                                    id, name, plays, format.getInt(RATE), format.getShort(CHANNELS))));
        }
    }

    private static Optional<String> name(ComObject properties) {
        try (Memory key = ComObject.guid("a45c254e-df1c-4efd-8020-67d146a850e0", FRIENDLY_NAME);
                Memory value = new Memory(ComObject.VARIANT_BYTES)) {
            value.clear();
            properties.call(GET_VALUE, Pointer.nativeValue(key), Pointer.nativeValue(value));
            return reading(value.getLong(ComObject.VARIANT_VALUE), text -> text.getWideString(0));
        }
    }

    private static Optional<ComObject> client(ComObject device) {
        try (Memory audioClient = ComObject.guid("1cb9ad4c-dbfa-4c32-b178-c2f568a703b2", 0)) {
            return device.open(ACTIVATE, Pointer.nativeValue(audioClient), IN_PROCESS, 0);
        }
    }

    private static Optional<ComObject> enumerator() {
        if (!Platform.isWindows() || !Platform.is64Bit()) {
            return Optional.empty();
        }
        try {
            // A thread that has joined COM already, in either way, is refused and need not mind.
            ole("CoInitializeEx", 0L, 0);
        } catch (LinkageError noJna) {
            // Java Sound's two channels still work.
            return Optional.empty();
        }
        long[] made = new long[1];
        try (Memory type = ComObject.guid("bcde0395-e52f-467c-8e3d-c4579291692e", 0);
                Memory face = ComObject.guid("a95664d2-9614-4f35-a746-de8db63617e6", 0)) {
            ole("CoCreateInstance", type, 0L, IN_PROCESS, face, made);
        }
        return made[0] == 0 ? Optional.empty() : Optional.of(new ComObject(made[0]));
    }

    private static void ole(String function, Object... arguments) {
        NativeLibrary.getInstance("ole32").getFunction(function).invokeVoid(arguments);
    }
}
