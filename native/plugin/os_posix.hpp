// What os_posix.cpp needs that Linux and macOS do differently.
#pragma once

#include <spawn.h>

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

namespace tactus::os {

/** Returns the result, or throws errno if it is negative. */
int checked(int result, const char* what);

/** An open file of this size that has no name. */
int namelessFile(std::size_t bytes);

/** Two joined sockets that other children do not inherit. */
void socketPair(int (&ends)[2]);

/** Keeps every descriptor from `first` up out of the child. Returns the spawn flags that this needs. */
short closeOthers(posix_spawn_file_actions_t& actions, int first);

std::vector<std::string> childEnvironment();

/** Sends one byte without waiting, and without SIGPIPE if the reader has gone. */
void sendByte(int socket) noexcept;

void awaitReadable(int socket, std::chrono::nanoseconds limit) noexcept;

}  // namespace tactus::os
