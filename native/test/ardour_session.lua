-- Saves a session whose one mono track has Tactus on it, and then the recorder: FOLDER VST3|LV2 SWITCH,...
AudioEngine:set_backend("None (Dummy)", "", "")
local session = create_session(arg[1], "song", 48000)
local track = session:new_audio_track(1, 2, nil, 1, "music", ARDOUR.PresentationInfo.max_order,
    ARDOUR.TrackMode.Normal, false):front()
track:set_strict_io(false)

local function add(index, plugin)
    assert(not plugin:isnil(), "Ardour does not know a plugin")
    track:add_processor_by_index(plugin, index, nil, true)
end

local tactus = ARDOUR.LuaAPI.new_plugin(session, arg[2] == "LV2" and "urn:tactus:plugin" or "Tactus", ARDOUR.PluginType[arg[2]], "")
add(0, tactus)
local plugin = tactus:to_insert():plugin(0)
for n = 0, plugin:parameter_count() - 1 do
    local port, found = plugin:nth_parameter(n, false)
    if found[2] and ("," .. arg[3] .. ","):find("," .. plugin:parameter_label(port) .. ",", 1, true) then
        assert(ARDOUR.LuaAPI.set_processor_param(tactus, n, 1))
    end
end
-- The plugin learns of a switch with its next block.
assert(ARDOUR.LuaAPI.wait_for_process_callback(10, 60000), "Ardour is not processing")
add(1, ARDOUR.LuaAPI.new_luaproc(session, "MIDI recorder"))
session:save_state("", false, false, false, false, false)
close_session()
