// What DPF builds. Projects find the plugin by the two identifiers here: never change them.
#pragma once

#define DISTRHO_PLUGIN_NAME "Tactus"
#define DISTRHO_PLUGIN_URI "urn:tactus:plugin"
#define DISTRHO_PLUGIN_CLAP_ID "tactus.plugin"

#define DISTRHO_PLUGIN_NUM_INPUTS 2
#define DISTRHO_PLUGIN_NUM_OUTPUTS 2
#define DISTRHO_PLUGIN_IS_RT_SAFE 1
#define DISTRHO_PLUGIN_WANT_MIDI_OUTPUT 1
#define DISTRHO_PLUGIN_WANT_TIMEPOS 1
#define DISTRHO_PLUGIN_WANT_STATE 1
#define DISTRHO_PLUGIN_WANT_FULL_STATE 1
#define DISTRHO_PLUGIN_LATENCY_PARAMETER 51

// Direct access keeps DPF from putting two VST3 parameters of its own in front of the plugin's.
#ifdef HAVE_DGL
#define DISTRHO_PLUGIN_HAS_UI 1
#define DISTRHO_PLUGIN_WANT_DIRECT_ACCESS 1
#define DISTRHO_UI_USE_NANOVG 1
#define DISTRHO_UI_USER_RESIZABLE 1
// No default size is named, so that a host which asks before it opens the window is told the one it will have.
#endif

#define DISTRHO_PLUGIN_LV2_CATEGORY "lv2:AnalyserPlugin"
#define DISTRHO_PLUGIN_VST3_CATEGORIES "Fx|Analyzer"
#define DISTRHO_PLUGIN_CLAP_FEATURES "audio-effect", "analyzer", "note-detector", "stereo"
