// Finds the plugin's files, Java and the log. Never on the audio thread.
#pragma once

#include <optional>
#include <string>

#include "os.hpp"

namespace tactus {

/** The folder inside the plugin that holds the engine's jar. */
os::Path resourceFolder();

/** Java in the plugin's own runtime, else in JAVA_HOME, else on the PATH. */
std::optional<os::Path> findJava(const os::Path& resources);

/** The log that every instance and its engine append to. Makes its folder, and sets a long log aside. */
os::Path prepareLog();

/** Appends a line, with the time, to the log. */
void log(const std::string& line);

}  // namespace tactus
