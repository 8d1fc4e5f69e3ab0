// The parameters as a host shows them. Their indices are in the layout, and their meaning is the engine's.
#pragma once

#include "DistrhoPlugin.hpp"

namespace tactus {

void describeParameter(int index, DISTRHO::Parameter& parameter);

/** Whether the parameter acts each time it goes from off to on. */
bool isButton(int index) noexcept;

}  // namespace tactus
