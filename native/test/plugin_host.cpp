// A host for tests: plugin-host clap|vst3|lv2 BINARY INSTANCES. It obeys one command a line, for every instance, and
// ends each answer with "done". It fails if audio is ever changed, beyond the delay it was told of, or if the plugin
// allocates or locks while processing. Built for Windows, it has no LV2 and does not watch for allocations and locks.
//
//   activate RATE        offline 0|1        set VALUE NAME        get NAME        save FILE        restore FILE
//   stray VALUE NAME     like set, but addressed to no parameter of the plugin's
//   display VALUE NAME   like set, but told only to the VST3's controller
//   pieces BYTES         the most state that is passed at a time
//   identifiers          prints all that a project knows the plugin and its parameters by
//   properties           prints what else the plugin tells a host
//   values               prints each parameter that can be set, and its value
//   transport PLAYING FRAME BEATS BPM NUMERATOR DENOMINATOR       goes with every block from now on
//   roll BAR_START       has that transport move on with the audio, from a bar that began at this beat
//   latency              prints the plugin's latency, and expects its audio that late from now on
//   window SCALE         opens the CLAP's window, which is drawn during play; 0 closes it
//   edits                prints what the window has told the host since it was last asked
//   audio FILE           interleaved stereo floats, followed by silence; rewinds
//   play FRAMES BLOCK    prints "midi INSTANCE FRAME BYTES", at the pace of the audio unless offline
//   flush                passes parameters on without audio
//   times                prints the nanoseconds that each block has taken since it was last asked
//   echo FRAMES BLOCK    at play's pace, prints the nanoseconds that a byte takes to another process and back
#include <pthread.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <memory>
#include <optional>
#include <sstream>
#include <thread>
#include <utility>

#include "clap_instance.hpp"
#include "vst3_instance.hpp"
#ifndef _WIN32
#include "echo_process.hpp"
#include "lv2_instance.hpp"
#endif

namespace {

thread_local bool processing = false;
thread_local int forbiddenCalls = 0;

using Clock = std::chrono::steady_clock;

std::string contents(const std::string& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

std::unique_ptr<PluginInstance> load(const std::string& format, const std::filesystem::path& binary) {
#ifndef _WIN32
    if (format == "lv2") {
        return std::make_unique<Lv2Instance>(binary);
    }
#endif
    if (format == "vst3") {
        return std::make_unique<Vst3Instance>(binary);
    }
    require(format == "clap", "unknown format");
    return std::make_unique<ClapInstance>(binary);
}

Transport parseTransport(const std::string& text) {
    // Unlike a stream, stod reads "NaN" and "Infinity".
    std::istringstream words(text);
    Transport transport{};
    std::string beats;
    std::string bpm;
    words >> transport.playing >> transport.frame >> beats >> bpm >> transport.numerator >> transport.denominator;
    require(!words.fail(), "a transport has six numbers");
    transport.beats = std::stod(beats);
    transport.bpm = std::stod(bpm);
    return transport;
}

void printLines(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
        std::cout << line << '\n';
    }
}

void printIdentifiers(const PluginInstance& instance) {
    printLines(instance.identifiers);
    for (const ParameterInfo& info : instance.parameters) {
        std::cout << (info.readOnly ? "read-out\t" : "parameter\t") << info.id << '\t' << info.name << '\t'
                  << info.lowest << '\t' << info.highest << '\t' << info.initial << '\n';
        for (const auto& [value, label] : info.labels) {
            std::cout << "label\t" << info.id << '\t' << value << '\t' << label << '\n';
        }
    }
}

void printValues(const PluginInstance& instance) {
    for (const ParameterInfo& info : instance.parameters) {
        if (!info.readOnly) {
            std::cout << info.name << '\t' << instance.get(info) << '\n';
        }
    }
}

void printShown(const PluginInstance& instance, const ParameterInfo& info) {
    const double value = instance.get(info);
    const auto label = info.labels.find(static_cast<int>(value));
    if (label != info.labels.end()) {
        std::cout << label->second << '\n';
    } else {
        std::cout << value << '\n';
    }
}

void printEdits(PluginInstance& instance) {
    for (const auto& [kind, number] : instance.edits) {
        std::cout << kind << ' ' << instance.parameters[number].name << '\n';
    }
    instance.edits.clear();
}

class Host {
public:
    Host(const std::string& format, const std::filesystem::path& binary, int count) {
        for (int i = 0; i < count; i++) {
            instances.push_back(load(format, binary));
        }
    }

    void obey(const std::string& command, const std::string& argument) {
        if (command == "audio") {
            const std::string bytes = contents(argument);
            audio.resize(bytes.size() / sizeof(float));
            std::memcpy(audio.data(), bytes.data(), bytes.size());
            position = 0;
        } else if (command == "play") {
            play(std::stoul(argument), std::stoul(argument.substr(argument.find(' '))));
#ifndef _WIN32
        } else if (command == "echo") {
            const double block = std::stod(argument.substr(argument.find(' ')));
            EchoProcess::shared().printTimes(std::stod(argument) / block, block / sampleRate);
#endif
        } else if (command == "pieces") {
            pieceBytes = std::stoul(argument);
        } else if (command == "transport") {
            transport = parseTransport(argument);
            rolling = false;
        } else if (command == "roll" && transport) {
            transport->barStart = std::stod(argument);
            rolling = true;
        } else if (command == "times") {
            for (const Clock::duration time : std::exchange(times, {})) {
                std::cout << std::chrono::nanoseconds(time).count() << '\n';
            }
        } else {
            for (const auto& instance : instances) {
                obey(*instance, command, argument);
            }
        }
    }

private:
    void obey(PluginInstance& instance, const std::string& command, const std::string& argument) {
        const std::string afterNumber = argument.substr(argument.find(' ') + 1);
        if (command == "activate") {
            sampleRate = std::stod(argument);
            instance.activate(sampleRate);
        } else if (command == "offline") {
            offline = argument == "1";
            instance.setOffline(offline);
        } else if (command == "set") {
            instance.set(instance.parameter(afterNumber), std::stod(argument));
        } else if (command == "stray") {
            instance.sendStrayChanges(instance.parameter(afterNumber), std::stod(argument));
        } else if (command == "display") {
            instance.display(instance.parameter(afterNumber), std::stod(argument));
        } else if (command == "get") {
            printShown(instance, instance.parameter(argument));
        } else if (command == "identifiers") {
            printIdentifiers(instance);
        } else if (command == "properties") {
            printLines(instance.properties);
        } else if (command == "values") {
            printValues(instance);
        } else if (command == "latency") {
            latencyFrames = instance.latency();
            std::cout << latencyFrames << '\n';
        } else if (command == "window") {
            instance.showWindow(std::stod(argument));
        } else if (command == "edits") {
            printEdits(instance);
        } else if (command == "flush") {
            float* none[2] = {};
            instance.process(none, none, 0, transport ? &*transport : nullptr);
        } else if (command == "save") {
            StateStream stream{"", pieceBytes};
            instance.save(stream);
            std::ofstream(argument, std::ios::binary) << stream.bytes;
        } else {
            require(command == "restore", "unknown command");
            StateStream stream{contents(argument), pieceBytes};
            std::cout << (instance.restore(stream) ? "restored\n" : "refused\n");
        }
    }

    void play(std::size_t frames, std::size_t blockFrames) {
        const Clock::time_point start = Clock::now();
        for (std::size_t done = 0; done < frames; done += blockFrames) {
            const std::size_t length = std::min(blockFrames, frames - done);
            int number = 0;
            for (const auto& instance : instances) {
                playBlock(*instance, number++, length);
                instance->serveWindow();
            }
            position += length;
            roll(length);
            if (!offline) {
                const std::chrono::duration<double> played(static_cast<double>(done + length) / sampleRate);
                std::this_thread::sleep_until(start + played);
            }
        }
    }

    void roll(std::size_t frames) {
        if (rolling && transport) {
            transport->frame += static_cast<int64_t>(frames);
            transport->beats += static_cast<double>(frames) * transport->bpm / 60 / sampleRate;
            const double barBeats = 4.0 * transport->numerator / transport->denominator;
            transport->barStart += std::floor((transport->beats - transport->barStart) / barBeats) * barBeats;
        }
    }

    /** The next frames of the track, one side after the other. */
    std::vector<float> nextAudio(std::size_t frames, std::size_t lateFrames) const {
        std::vector<float> sides(2 * frames);
        for (std::size_t i = 0; i < sides.size(); i++) {
            // Before the track's start this wraps round, to past its end.
            const std::size_t sample = 2 * (position - lateFrames) + i;
            sides[i % 2 * frames + i / 2] = sample < audio.size() ? audio[sample] : 0;
        }
        return sides;
    }

    void playBlock(PluginInstance& instance, int number, std::size_t frames) {
        const std::vector<float> given = nextAudio(frames, latencyFrames);
        // Every other block is processed in place.
        std::vector<float> in = nextAudio(frames, 0);
        std::vector<float> separate(given.size(), 1);
        std::vector<float>& out = times.size() % 2 == 0 ? separate : in;
        float* inputs[] = {in.data(), in.data() + frames};
        float* outputs[] = {out.data(), out.data() + frames};
        const Clock::time_point start = Clock::now();
        processing = true;
        instance.process(inputs, outputs, static_cast<uint32_t>(frames), transport ? &*transport : nullptr);
        processing = false;
        times.push_back(Clock::now() - start);

        require(forbiddenCalls == 0, "the plugin allocated or locked on the audio thread");
        require(std::memcmp(out.data(), given.data(), given.size() * sizeof(float)) == 0, "audio changed");
        uint32_t latest = 0;
        for (const MidiMessage& message : instance.midi) {
            require(message.frame >= latest && message.frame < frames, "MIDI out of order");
            latest = message.frame;
            std::printf(message.bytes[0] >= 0xF8 ? "midi %d %zu %02X\n" : "midi %d %zu %02X %02X %02X\n", number,
                        position + latest, message.bytes[0], message.bytes[1], message.bytes[2]);
        }
        instance.midi.clear();
    }

    std::vector<std::unique_ptr<PluginInstance>> instances;
    std::optional<Transport> transport;
    std::size_t pieceBytes = SIZE_MAX;
    std::vector<float> audio;
    std::vector<Clock::duration> times;
    std::size_t position = 0;
    std::size_t latencyFrames = 0;
    double sampleRate = 0;
    bool rolling = false;
    bool offline = false;
};

int run(const std::vector<std::filesystem::path>& arguments) {
    try {
        require(arguments.size() == 4, "usage: plugin-host FORMAT BINARY INSTANCES");
        Host host(arguments[1].string(), arguments[2], std::stoi(arguments[3].string()));
        for (std::string line; std::getline(std::cin, line);) {
            const std::size_t space = line.find(' ');
            host.obey(line.substr(0, space), line.substr(space + 1));
            std::cout << "done" << std::endl;
        }
        return 0;
    } catch (const std::exception& error) {
        std::cout << "failed: " << error.what() << std::endl;
        return 1;
    }
}

}  // namespace

#ifdef _WIN32

int wmain(int argc, wchar_t** argv) {
    return run({argv, argv + argc});
}

#else

// These stand in front of the C library's own, for the plugin too.
extern "C" void* __libc_malloc(std::size_t size);  // NOLINT(bugprone-reserved-identifier)

extern "C" void* malloc(std::size_t size) noexcept {
    forbiddenCalls += processing ? 1 : 0;
    return __libc_malloc(size);
}

extern "C" int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
    static const auto lock = reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_NEXT, "pthread_mutex_lock"));
    forbiddenCalls += processing ? 1 : 0;
    return lock(mutex);
}

int main(int argc, char** argv) {
    return run({argv, argv + argc});
}

#endif
