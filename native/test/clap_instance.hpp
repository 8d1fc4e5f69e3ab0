// One instance of a CLAP plugin, as the test host drives it.
#pragma once

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

#include "src/clap/entry.h"
#include "src/clap/ext/params.h"
#include "src/clap/ext/state.h"
#include "src/clap/plugin-factory.h"

class ClapInstance {
public:
    explicit ClapInstance(const clap_plugin_factory_t& factory) {
        host.clap_version = CLAP_VERSION;
        host.name = host.vendor = host.url = host.version = "test";
        host.get_extension = [](const clap_host_t*, const char*) -> const void* { return nullptr; };
        host.request_restart = host.request_process = host.request_callback = [](const clap_host_t*) {};
        plugin = factory.create_plugin(&factory, &host, factory.get_plugin_descriptor(&factory, 0)->id);
        require(plugin != nullptr && plugin->init(plugin), "the plugin did not load");
        midi.reserve(MAX_MESSAGES);
    }

    ClapInstance(const ClapInstance&) = delete;
    ClapInstance& operator=(const ClapInstance&) = delete;

    ~ClapInstance() {
        deactivate();
        plugin->destroy(plugin);
    }

    void activate(double sampleRate) {
        deactivate();
        active = plugin->activate(plugin, sampleRate, 1, MAX_FRAMES) && plugin->start_processing(plugin);
        require(active, "the plugin did not activate");
    }

    void setOffline(bool offline) {
        struct Render {
            bool (*needsRealTime)(const clap_plugin_t*);
            bool (*set)(const clap_plugin_t*, int32_t);
        };
        extension<Render>("clap.render").set(plugin, offline ? 1 : 0);
    }

    /** Takes effect with the next block. */
    void set(const std::string& name, double value) {
        clap_event_param_value_t change{};
        change.header = {sizeof change, 0, CLAP_CORE_EVENT_SPACE_ID, CLAP_EVENT_PARAM_VALUE, 0};
        change.param_id = idOf(name);
        change.value = value;
        changes.push_back(change);
    }

    /** The parameter as a host would show it. */
    std::string shown(const std::string& name) const {
        const auto& params = extension<clap_plugin_params_t>(CLAP_EXT_PARAMS);
        double value = 0;
        char text[64] = "";
        params.get_value(plugin, idOf(name), &value);
        params.value_to_text(plugin, idOf(name), value, text, sizeof text);
        return text;
    }

    /** Takes the state a little at a time, as a host may. */
    std::string save() const {
        std::string state;
        const clap_ostream_t stream{&state, [](const clap_ostream_t* to, const void* bytes, uint64_t size) {
                                        const uint64_t taken = std::min<uint64_t>(size, 100);
                                        static_cast<std::string*>(to->ctx)->append(static_cast<const char*>(bytes),
                                                                                   taken);
                                        return static_cast<int64_t>(taken);
                                    }};
        require(extension<clap_plugin_state_t>(CLAP_EXT_STATE).save(plugin, &stream), "the state was not saved");
        return state;
    }

    void restore(std::string state) const {
        const clap_istream_t stream{&state, [](const clap_istream_t* from, void* bytes, uint64_t size) {
                                        auto& rest = *static_cast<std::string*>(from->ctx);
                                        const std::size_t given = rest.copy(static_cast<char*>(bytes), size);
                                        rest.erase(0, given);
                                        return static_cast<int64_t>(given);
                                    }};
        require(extension<clap_plugin_state_t>(CLAP_EXT_STATE).load(plugin, &stream), "the state was not loaded");
    }

    /** Leaves the block's messages in `midi`. Allocates nothing itself. */
    void process(float** inputs, float** outputs, uint32_t frames) {
        const clap_input_events_t in{this, countChanges, getChange};
        const clap_output_events_t out{this, takeEvent};
        const clap_audio_buffer_t input{inputs, nullptr, 2, 0, 0};
        clap_audio_buffer_t output{outputs, nullptr, 2, 0, 0};
        const clap_process_t block{-1, frames, nullptr, &input, &output, 1, 1, &in, &out};
        midi.clear();
        plugin->process(plugin, &block);
        changes.clear();
    }

    static void require(bool condition, const char* problem) {
        if (!condition) {
            throw std::runtime_error(problem);
        }
    }

    static constexpr uint32_t MAX_FRAMES = 32768;
    std::vector<clap_event_midi_t> midi;

private:
    static constexpr std::size_t MAX_MESSAGES = 4096;

    static uint32_t countChanges(const clap_input_events_t* list) {
        return static_cast<uint32_t>(static_cast<ClapInstance*>(list->ctx)->changes.size());
    }

    static const clap_event_header_t* getChange(const clap_input_events_t* list, uint32_t index) {
        return &static_cast<ClapInstance*>(list->ctx)->changes[index].header;
    }

    static bool takeEvent(const clap_output_events_t* list, const clap_event_header_t* event) {
        auto& taken = static_cast<ClapInstance*>(list->ctx)->midi;
        const bool fits = taken.size() < MAX_MESSAGES;
        if (fits && event->type == CLAP_EVENT_MIDI) {
            taken.push_back(*reinterpret_cast<const clap_event_midi_t*>(event));
        }
        return fits;
    }

    template <typename Extension>
    const Extension& extension(const char* id) const {
        const void* found = plugin->get_extension(plugin, id);
        require(found != nullptr, id);
        return *static_cast<const Extension*>(found);
    }

    clap_id idOf(const std::string& name) const {
        const auto& params = extension<clap_plugin_params_t>(CLAP_EXT_PARAMS);
        for (uint32_t index = 0; index < params.count(plugin); index++) {
            clap_param_info_t info{};
            if (params.get_info(plugin, index, &info) && name == info.name) {
                return info.id;
            }
        }
        throw std::runtime_error("no parameter " + name);
    }

    void deactivate() {
        if (active) {
            plugin->stop_processing(plugin);
            plugin->deactivate(plugin);
        }
        active = false;
    }

    clap_host_t host{};
    const clap_plugin_t* plugin = nullptr;
    std::vector<clap_event_param_value_t> changes;
    bool active = false;
};
