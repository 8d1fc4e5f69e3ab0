-- Drives Ardour for the tests.
--   ardour.lua create FOLDER VST3|LV2    saves a session with Tactus on an empty mono track
--   ardour.lua play FOLDER               opens it, and rolls when a line arrives, until the input ends
local command, folder = arg[1], arg[2]
io.stdout:setvbuf("line")
AudioEngine:set_backend("JACK", "", "")

if command == "create" then
    local session = create_session(folder, "song", 48000)
    local track = session:new_audio_track(1, 2, nil, 1, "music", ARDOUR.PresentationInfo.max_order,
        ARDOUR.TrackMode.Normal, false):front()
    local name = arg[3] == "LV2" and "urn:tactus:plugin" or "Tactus"
    local plugin = ARDOUR.LuaAPI.new_plugin(session, name, ARDOUR.PluginType[arg[3]], "")
    assert(not plugin:isnil(), "Ardour does not know the plugin")
    -- Without this the track has no MIDI output.
    track:set_strict_io(false)
    track:add_processor_by_index(plugin, 0, nil, true)
    session:save_state("", false, false, false, false, false)
else
    local session = load_session(folder, "song")
    session:route_by_name("music"):output():midi(0):connect("midi-monitor:input")
    print("ready")
    io.read()
    session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
    io.read("a")
end
close_session()
