// The plugin as DPF sees it: passes the audio on untouched, and hands the rest to the bridge.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <sstream>

#include "audio_delay.hpp"
#include "bridge.hpp"
#include "parameters.hpp"
#include "windowed_plugin.hpp"

namespace tactus {
namespace {

using namespace DISTRHO;
using namespace layout;

static_assert(DISTRHO_PLUGIN_LATENCY_PARAMETER == OUT_LATENCY);

/** What is saved beside the parameters. Projects store these keys: never change one. */
constexpr const char* PRESETS_KEY = "presets";
constexpr const char* WINDOW_KEY = "window";

WindowSize parseSize(const char* text) {
    std::istringstream numbers(text);
    WindowSize size{};
    return numbers >> size.width >> size.height ? size : WindowSize{};
}

class TactusPlugin final : public WindowedPlugin, private MidiOut {
public:
    TactusPlugin() : WindowedPlugin(PARAMETERS, 0, 2) {
        if (!isDummyInstance()) {
            bridge.emplace(supervisor.emplace(), static_cast<MidiOut&>(*this));
        }
    }

private:
    const char* getLabel() const override { return "Tactus"; }
    const char* getDescription() const override { return "Hears the beat, and sends notes, clock and lights."; }
    const char* getMaker() const override { return "Tactus"; }
    const char* getLicense() const override { return "Apache-2.0"; }
    uint32_t getVersion() const override { return d_version(TACTUS_VERSION); }
    int64_t getUniqueId() const override { return d_cconst('T', 'c', 't', 's'); }

    void initAudioPort(bool input, uint32_t index, AudioPort& port) override {
        port.groupId = kPortGroupStereo;
        Plugin::initAudioPort(input, index, port);
    }

    void initParameter(uint32_t index, Parameter& parameter) override {
        describeParameter(static_cast<int>(index), parameter);
        ranges[index] = parameter.ranges;
        values[index] = parameter.ranges.def;
    }

    float getParameterValue(uint32_t index) const override {
        return index == OUT_LATENCY ? static_cast<float>(latencyFrames()) : values[index].load();
    }

    void setParameterValue(uint32_t index, float value) override {
        if (std::isnan(value)) {
            return;
        }
        const float rounded = std::round(ranges[index].getFixedValue(value));
        // A button that was left on in a project is not being pressed as the project opens.
        if (values[index].exchange(rounded) < rounded && isButton(static_cast<int>(index)) && !loading) {
            presses[index]++;
        }
    }

    void initState(uint32_t index, State& state) override {
        state.key = index == 0 ? PRESETS_KEY : WINDOW_KEY;
        state.hints = kStateIsOnlyForDSP;
    }

    String getState(const char* key) const override {
        if (std::strcmp(key, WINDOW_KEY) == 0) {
            const WindowSize size = windowSize;
            return String((std::to_string(size.width) + ' ' + std::to_string(size.height)).c_str());
        }
        return String(supervisor ? supervisor->saved().c_str() : "");
    }

    void setState(const char* key, const char* value) override {
        loading = true;
        if (std::strcmp(key, WINDOW_KEY) == 0) {
            windowSize = parseSize(value);
        } else if (supervisor) {
            supervisor->restore(value);
        }
    }

    View view() override { return supervisor ? supervisor->view() : View{}; }

    void openPage() override {
        if (supervisor) {
            supervisor->requestPage();
        }
    }

    void activate() override {
        delay.clear();
        if (bridge) {
            supervisor->requestStart();
            bridge->resume();
        }
    }

    void run(const float** inputs, float** outputs, uint32_t frames) override {
        if (bridge) {
            const auto sampleRate = static_cast<uint32_t>(std::lround(getSampleRate()));
            const TimePosition::Raw& raw = getTimePosition().raw;
            HostBlock host{inputs[0], inputs[1], frames, sampleRate, isOffline(), isRolling(frames)};
            host.transport = {raw.quarters, raw.barStartQuarters, raw.tempo, raw.numerator, raw.denominator};
            host.transportIsLate = raw.includesLatency && latencyFrames() != 0;
            show(bridge->process(host, snapshot()));
        }
        delay.process(inputs, outputs, frames, latencyFrames());
        loading = false;
    }

    uint32_t latencyFrames() const noexcept {
        const double frames = std::round(getSampleRate() * EXACT_LATENCY_MILLIS / 1000);
        return values[EXACT] != 0 && frames > 0 && frames <= AudioDelay::MOST_FRAMES ? static_cast<uint32_t>(frames)
                                                                                     : 0;
    }

    /** A host may roll from before its song begins, to make up for latency. A bounce starts with the song. */
    bool isRolling(uint32_t frames) const noexcept {
        const TimePosition& time = getTimePosition();
        return time.playing && static_cast<int64_t>(time.frame + frames) > 0;
    }

    Parameters snapshot() const noexcept {
        Parameters parameters{};
        for (int index = 0; index < PARAMETERS; index++) {
            parameters[index] = isButton(index) ? presses[index].load() : static_cast<int32_t>(values[index]);
        }
        return parameters;
    }

    void show(const Readouts& readouts) noexcept {
        values[OUT_BPM] = std::round(readouts.bpm * 10) / 10;
        values[OUT_STATE] = static_cast<float>(readouts.state);
        values[OUT_CONFIDENCE] = static_cast<float>(readouts.confidencePercent);
        values[OUT_STATUS] = static_cast<float>(readouts.status);
    }

    bool send(uint32_t frame, uint8_t status, uint8_t first, uint8_t second) noexcept override {
        return writeMidiEvent({frame, status >= 0xF8 ? 1U : 3U, {status, first, second, 0}, nullptr});
    }

    std::array<ParameterRanges, PARAMETERS> ranges{};
    std::array<std::atomic<float>, PARAMETERS> values{};
    std::array<std::atomic<int32_t>, PARAMETERS> presses{};
    std::atomic<bool> loading{true};
    AudioDelay delay;
    mutable std::optional<Supervisor> supervisor;
    std::optional<Bridge> bridge;
};

}  // namespace
}  // namespace tactus

DISTRHO::Plugin* DISTRHO::createPlugin() {
    return new tactus::TactusPlugin();
}
