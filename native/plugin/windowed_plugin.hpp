#pragma once

#include <atomic>

#include "DistrhoPlugin.hpp"
#include "view.hpp"

namespace tactus {

/** In pixels at a screen scale of 1. Zero until the window has been opened. */
struct alignas(uint32_t) WindowSize {
    uint16_t width;
    uint16_t height;
};

/** What the window asks of its own instance, beside the parameters, which go through the host. Main thread. */
class WindowedPlugin : public DISTRHO::Plugin {
public:
    using Plugin::Plugin;

    virtual View view() = 0;
    virtual void openPage() = 0;

    /** Saved with the project, which a host may do from any thread. */
    std::atomic<WindowSize> windowSize{WindowSize{}};
};

}  // namespace tactus
