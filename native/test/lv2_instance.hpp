// One instance of an LV2 plugin, as the test host drives it. Lilv reads its description and writes its state.
#pragma once

#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <lv2/time/time.h>
#include <lv2/worker/worker.h>

#include <cmath>
#include <deque>

#include "plugin_instance.hpp"

class Lv2Instance final : public PluginInstance {
public:
    explicit Lv2Instance(const std::filesystem::path& binary) {
        const std::string bundle = binary.parent_path().string() + '/';
        lilv_world_load_bundle(world, nodes.emplace_back(lilv_new_file_uri(world, nullptr, bundle.c_str())));
        const LilvPlugins* plugins = lilv_world_get_all_plugins(world);
        require(lilv_plugins_size(plugins) == 1, "the bundle does not hold one plugin");
        plugin = lilv_plugins_get(plugins, lilv_plugins_begin(plugins));
        identifiers = {std::string("plugin\t") + lilv_node_as_uri(lilv_plugin_get_uri(plugin))};
        controls.resize(lilv_plugin_get_num_ports(plugin));
        for (uint32_t index = 0; index < controls.size(); index++) {
            listPort(index);
        }
        lv2_atom_forge_init(&forge, &map);
        for (const char* uri :
             {LV2_MIDI__MidiEvent, LV2_TIME__Position, LV2_TIME__speed, LV2_TIME__frame, LV2_TIME__bar,
              LV2_TIME__barBeat, LV2_TIME__beatsPerMinute, LV2_TIME__beatsPerBar, LV2_TIME__beatUnit}) {
            urid(uri);  // Now, so that no block has to add it.
        }
        instantiate(48000);
    }

    ~Lv2Instance() override {
        release();
        std::for_each(nodes.begin(), nodes.end(), lilv_node_free);
        lilv_world_free(world);
    }

    /** An LV2 has one sample rate for life, so another rate loses its state. */
    void activate(double sampleRate) override {
        if (sampleRate != rate) {
            release();
            instantiate(sampleRate);
        } else if (active) {
            lilv_instance_deactivate(instance);
        }
        lilv_instance_activate(instance);
        active = true;
    }

    void setOffline(bool offline) override {
        const LilvPort* port =
            lilv_plugin_get_port_by_designation(plugin, node(LV2_CORE__InputPort), node(LV2_CORE__freeWheeling));
        require(port != nullptr, "no free-wheeling port");
        controls[lilv_port_get_index(plugin, port)] = offline ? 1 : 0;
    }

    uint32_t latency() const override {
        const uint32_t port = lilv_plugin_get_latency_port_index(plugin);
        require(lilv_plugin_has_latency(plugin), "no latency port");
        return static_cast<uint32_t>(controls[port]);
    }

    void set(const ParameterInfo& parameter, double value) override {
        controls[indices.at(parameter.id)] = static_cast<float>(value);
    }

    double get(const ParameterInfo& parameter) const override { return controls[indices.at(parameter.id)]; }

    void save(StateStream& stream) override {
        LilvState* state = lilv_state_new_from_instance(plugin, instance, &map, nullptr, nullptr, nullptr, nullptr,
                                                        getControl, this, 0, nullptr);
        char* text = lilv_state_to_string(world, &map, &unmap, state, "urn:test:state", nullptr);
        stream.bytes = text;
        lilv_free(text);
        lilv_state_free(state);
    }

    bool restore(StateStream& stream) override {
        LilvState* state = lilv_state_new_from_string(world, &map, stream.bytes.c_str());
        const bool fits =
            state != nullptr && lilv_node_equals(lilv_state_get_plugin_uri(state), lilv_plugin_get_uri(plugin));
        if (fits) {
            lilv_state_restore(state, instance, setControl, this, 0, nullptr);
        }
        lilv_state_free(state);
        return fits;
    }

    void process(float** inputs, float** outputs, uint32_t frames, const Transport* transport) override {
        for (std::size_t channel = 0; channel < 2; channel++) {
            lilv_instance_connect_port(instance, ports["audio input"].at(channel), inputs[channel]);
            lilv_instance_connect_port(instance, ports["audio output"].at(channel), outputs[channel]);
        }
        lv2_atom_forge_set_buffer(&forge, reinterpret_cast<uint8_t*>(&given), sizeof given);
        LV2_Atom_Forge_Frame sequence;
        lv2_atom_forge_sequence_head(&forge, &sequence, 0);
        if (transport != nullptr) {
            addPosition(*transport);
        }
        lv2_atom_forge_pop(&forge, &sequence);
        sent.sequence.atom = {sizeof sent - sizeof(LV2_Atom), forge.Chunk};
        lilv_instance_run(instance, frames);
        LV2_ATOM_SEQUENCE_FOREACH(&sent.sequence, event) {
            MidiMessage message{static_cast<uint32_t>(event->time.frames), {}};
            require(event->body.type == urid(LV2_MIDI__MidiEvent) && event->body.size <= 3, "an event is not MIDI");
            std::memcpy(message.bytes.data(), event + 1, event->body.size);
            receive(message);
        }
    }

private:
    struct EventBuffer {
        LV2_Atom_Sequence sequence;
        uint64_t room[3 * MAX_MESSAGES];
    };

    static LV2_URID mapUri(void* self, const char* uri) { return static_cast<Lv2Instance*>(self)->urid(uri); }

    static const char* unmapUri(void* self, LV2_URID id) {
        return static_cast<Lv2Instance*>(self)->uris.at(id - 1).c_str();
    }

    static const void* getControl(const char* symbol, void* context, uint32_t* size, uint32_t* type) {
        auto& self = *static_cast<Lv2Instance*>(context);
        *size = sizeof(float);
        *type = self.forge.Float;
        return &self.controls[self.indices.at(symbol)];
    }

    /** Like any host, passes over a saved value whose port has gone. */
    static void setControl(const char* symbol, void* context, const void* value, uint32_t /*size*/, uint32_t type) {
        auto& self = *static_cast<Lv2Instance*>(context);
        if (type == self.forge.Float && self.indices.count(symbol) != 0) {
            std::memcpy(&self.controls[self.indices[symbol]], value, sizeof(float));
        }
    }

    LV2_URID urid(const char* uri) {
        const auto index = static_cast<std::size_t>(std::find(uris.begin(), uris.end(), uri) - uris.begin());
        if (index == uris.size()) {
            uris.emplace_back(uri);
        }
        return static_cast<LV2_URID>(index + 1);
    }

    const LilvNode* node(const char* uri) { return nodes.emplace_back(lilv_new_uri(world, uri)); }

    void listPort(uint32_t index) {
        const LilvPort* port = lilv_plugin_get_port_by_index(plugin, index);
        const std::string symbol = lilv_node_as_string(lilv_port_get_symbol(plugin, port));
        const bool output = lilv_port_is_a(plugin, port, node(LV2_CORE__OutputPort));
        indices[symbol] = index;
        if (!lilv_port_is_a(plugin, port, node(LV2_CORE__ControlPort))) {
            const std::string media = lilv_port_is_a(plugin, port, node(LV2_CORE__AudioPort)) ? "audio" : "event";
            const std::string kind = media + (output ? " output" : " input");
            ports[kind].push_back(index);
            identifiers.push_back(kind + '\t' + symbol);
            return;
        }
        const auto number = [&](const char* property) {
            const LilvNode* value = nodes.emplace_back(lilv_port_get(plugin, port, node(property)));
            return value != nullptr ? lilv_node_as_float(value) : 0;
        };
        controls[index] = number(LV2_CORE__default);
        const char* name = lilv_node_as_string(nodes.emplace_back(lilv_port_get_name(plugin, port)));
        parameters.push_back(
            {symbol, name, number(LV2_CORE__minimum), number(LV2_CORE__maximum), controls[index], output, {}});
        if (LilvScalePoints* points = lilv_port_get_scale_points(plugin, port)) {
            LILV_FOREACH(scale_points, each, points) {
                const LilvScalePoint* point = lilv_scale_points_get(points, each);
                const auto value = static_cast<int>(lilv_node_as_float(lilv_scale_point_get_value(point)));
                parameters.back().labels[value] = lilv_node_as_string(lilv_scale_point_get_label(point));
            }
            lilv_scale_points_free(points);
        }
    }

    void instantiate(double sampleRate) {
        const int32_t maxFrames = MAX_FRAMES;
        LV2_Options_Option options[] = {
            {LV2_OPTIONS_INSTANCE, 0, urid(LV2_BUF_SIZE__maxBlockLength), sizeof maxFrames, forge.Int, &maxFrames}, {}};
        const LV2_Feature features[] = {
            {LV2_URID__map, &map}, {LV2_OPTIONS__options, options}, {LV2_WORKER__schedule, &worker}};
        const LV2_Feature* list[] = {&features[0], &features[1], &features[2], nullptr};
        rate = sampleRate;
        instance = lilv_plugin_instantiate(plugin, rate, list);
        require(instance != nullptr, "the plugin did not load");
        for (uint32_t index = 0; index < controls.size(); index++) {
            lilv_instance_connect_port(instance, index, &controls[index]);
        }
        lilv_instance_connect_port(instance, ports["event input"].at(0), &given);
        lilv_instance_connect_port(instance, ports["event output"].at(0), &sent);
    }

    void release() {
        if (active) {
            lilv_instance_deactivate(instance);
        }
        active = false;
        lilv_instance_free(instance);
    }

    void addPosition(const Transport& transport) {
        const auto addFloat = [&](const char* key, double value) {
            lv2_atom_forge_key(&forge, urid(key));
            lv2_atom_forge_float(&forge, static_cast<float>(value));
        };
        LV2_Atom_Forge_Frame object;
        lv2_atom_forge_frame_time(&forge, 0);
        lv2_atom_forge_object(&forge, &object, 0, urid(LV2_TIME__Position));
        addFloat(LV2_TIME__speed, transport.playing ? 1 : 0);
        // LV2 counts in the metre's own note.
        const double beatsPerQuarter = transport.denominator / 4.0;
        addFloat(LV2_TIME__bar, std::round(transport.barStart * beatsPerQuarter / std::max(1, transport.numerator)));
        addFloat(LV2_TIME__barBeat, (transport.beats - transport.barStart) * beatsPerQuarter);
        addFloat(LV2_TIME__beatsPerMinute, transport.bpm * beatsPerQuarter);
        addFloat(LV2_TIME__beatsPerBar, transport.numerator);
        lv2_atom_forge_key(&forge, urid(LV2_TIME__beatUnit));
        lv2_atom_forge_int(&forge, transport.denominator);
        lv2_atom_forge_key(&forge, urid(LV2_TIME__frame));
        lv2_atom_forge_long(&forge, transport.frame);
        lv2_atom_forge_pop(&forge, &object);
    }

    LilvWorld* world = lilv_world_new();
    std::vector<LilvNode*> nodes;
    const LilvPlugin* plugin = nullptr;
    LilvInstance* instance = nullptr;
    std::deque<std::string> uris;
    LV2_URID_Map map{this, mapUri};
    LV2_URID_Unmap unmap{this, unmapUri};
    LV2_Worker_Schedule worker{nullptr, [](void*, uint32_t, const void*) { return LV2_WORKER_ERR_UNKNOWN; }};
    LV2_Atom_Forge forge{};
    std::map<std::string, uint32_t> indices;
    std::map<std::string, std::vector<uint32_t>> ports;
    std::vector<float> controls;
    EventBuffer given{};
    EventBuffer sent{};
    double rate = 0;
    bool active = false;
};
