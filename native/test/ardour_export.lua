-- Opens a session and exports it, as 32-bit floats, to export/song.wav in its folder: FOLDER
AudioEngine:set_backend("None (Dummy)", "", "")
local session = load_session(arg[1], "song")

local function await(condition)
    repeat
        ARDOUR.LuaAPI.usleep(10000)
    until condition()
end

-- Opening leaves Ardour 7's disk thread some work that needs the process lock. An export that starts before that is
-- done holds the lock while it waits for the thread, for ever. The transport moves only once the work is done.
local past_song = session:current_end_sample() + 48000
session:request_locate(past_song, false, ARDOUR.LocateTransportDisposition.MustRoll, ARDOUR.TransportRequestSource.TRS_UI)
await(function() return session:transport_sample() > past_song end)
session:request_stop(false, false, ARDOUR.TransportRequestSource.TRS_UI)
await(function() return session:transport_stopped() end)

local export = session:simple_export()
export:set_name("song")
assert(export:set_preset("6f1d3c52-7b0e-4c1a-9a44-3e5d2b8c9f01"), "Ardour does not know the export preset")
assert(export:run_export(), "The export failed")
close_session()
