// A CLAP host for tests: clap-host BINARY INSTANCES. It obeys one command a line, for every instance, and ends each
// answer with "done". It fails if audio is ever changed, or if the plugin allocates or locks while processing.
//
//   activate RATE        offline 0|1        set VALUE NAME        get NAME        save FILE        restore FILE
//   audio FILE           interleaved stereo floats, followed by silence; rewinds
//   play FRAMES BLOCK    prints "midi INSTANCE FRAME BYTES", at the pace of the audio unless offline
//   times                prints the nanoseconds that each block has taken since it was last asked
#include <dlfcn.h>
#include <pthread.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <list>
#include <sstream>
#include <thread>
#include <utility>

#include "clap_instance.hpp"

namespace {

thread_local bool processing = false;
thread_local int forbiddenCalls = 0;

using Clock = std::chrono::steady_clock;

std::string contents(const std::string& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

class Host {
public:
    Host(const char* binary, int count) {
        void* library = dlopen(binary, RTLD_NOW);
        ClapInstance::require(library != nullptr, "the binary did not load");
        const auto* entry = static_cast<const clap_plugin_entry_t*>(dlsym(library, "clap_entry"));
        ClapInstance::require(entry != nullptr && entry->init(binary), "it is not a CLAP");
        for (int i = 0; i < count; i++) {
            instances.emplace_back(
                *static_cast<const clap_plugin_factory_t*>(entry->get_factory(CLAP_PLUGIN_FACTORY_ID)));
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
        } else if (command == "times") {
            for (const Clock::duration time : std::exchange(times, {})) {
                std::cout << std::chrono::nanoseconds(time).count() << '\n';
            }
        } else {
            for (ClapInstance& instance : instances) {
                obey(instance, command, argument);
            }
        }
    }

private:
    void obey(ClapInstance& instance, const std::string& command, const std::string& argument) {
        if (command == "activate") {
            sampleRate = std::stod(argument);
            instance.activate(sampleRate);
        } else if (command == "offline") {
            offline = argument == "1";
            instance.setOffline(offline);
        } else if (command == "set") {
            instance.set(argument.substr(argument.find(' ') + 1), std::stod(argument));
        } else if (command == "get") {
            std::cout << instance.shown(argument) << '\n';
        } else if (command == "save") {
            std::ofstream(argument, std::ios::binary) << instance.save();
        } else {
            ClapInstance::require(command == "restore", "unknown command");
            instance.restore(contents(argument));
        }
    }

    void play(std::size_t frames, std::size_t blockFrames) {
        const Clock::time_point start = Clock::now();
        for (std::size_t done = 0; done < frames; done += blockFrames) {
            const std::size_t length = std::min(blockFrames, frames - done);
            int number = 0;
            for (ClapInstance& instance : instances) {
                playBlock(instance, number++, length);
            }
            position += length;
            if (!offline) {
                const std::chrono::duration<double> played(static_cast<double>(done + length) / sampleRate);
                std::this_thread::sleep_until(start + played);
            }
        }
    }

    void playBlock(ClapInstance& instance, int number, std::size_t frames) {
        std::vector<float> given(2 * frames);
        for (std::size_t i = 0; i < given.size() && 2 * position + i < audio.size(); i++) {
            given[i % 2 * frames + i / 2] = audio[2 * position + i];
        }
        // Every other block is processed in place.
        std::vector<float> in = given;
        std::vector<float> separate(given.size(), 1);
        std::vector<float>& out = times.size() % 2 == 0 ? separate : in;
        float* inputs[] = {in.data(), in.data() + frames};
        float* outputs[] = {out.data(), out.data() + frames};
        const Clock::time_point start = Clock::now();
        processing = true;
        instance.process(inputs, outputs, static_cast<uint32_t>(frames));
        processing = false;
        times.push_back(Clock::now() - start);

        ClapInstance::require(forbiddenCalls == 0, "the plugin allocated or locked on the audio thread");
        ClapInstance::require(std::memcmp(out.data(), given.data(), given.size() * sizeof(float)) == 0,
                              "audio changed");
        uint32_t latest = 0;
        for (const clap_event_midi_t& event : instance.midi) {
            ClapInstance::require(event.header.time >= latest && event.header.time < frames, "MIDI out of order");
            latest = event.header.time;
            std::printf(event.data[0] >= 0xF8 ? "midi %d %zu %02X\n" : "midi %d %zu %02X %02X %02X\n", number,
                        position + latest, event.data[0], event.data[1], event.data[2]);
        }
    }

    std::list<ClapInstance> instances;
    std::vector<float> audio;
    std::vector<Clock::duration> times;
    std::size_t position = 0;
    double sampleRate = 0;
    bool offline = false;
};

}  // namespace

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
    try {
        ClapInstance::require(argc == 3, "usage: clap-host BINARY INSTANCES");
        Host host(argv[1], std::stoi(argv[2]));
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
