#include "os.hpp"

#include <crt_externs.h>
#include <fcntl.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <thread>

#include "os_posix.hpp"

namespace tactus::os {

Path logFolder() {
    const char* home = std::getenv("HOME");
    return home == nullptr ? Path() : Path(home) / "Library/Logs/Tactus";
}

int namelessFile(std::size_t bytes) {
    std::string name = (std::filesystem::temp_directory_path() / "tactus-XXXXXX").string();
    const int file = checked(mkstemp(name.data()), "shared memory");
    unlink(name.c_str());
    if (ftruncate(file, static_cast<off_t>(bytes)) < 0) {
        close(file);
        checked(-1, "shared memory");
    }
    return file;
}

void socketPair(int (&ends)[2]) {
    checked(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), "socket pair");
    const int on = 1;
    setsockopt(ends[0], SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
}

short closeOthers(posix_spawn_file_actions_t& /*actions*/, int /*first*/) {
    return POSIX_SPAWN_CLOEXEC_DEFAULT;
}

std::vector<std::string> childEnvironment() {
    std::vector<std::string> environment;
    for (char** entry = *_NSGetEnviron(); *entry != nullptr; entry++) {
        environment.emplace_back(*entry);
    }
    return environment;
}

void sendByte(int socket) noexcept {
    send(socket, "", 1, 0);
}

void awaitReadable(int socket, std::chrono::nanoseconds limit) noexcept {
    // Only select can wait for less than a millisecond here, and a large project has more files open than it can name.
    if (socket >= FD_SETSIZE) {
        std::this_thread::sleep_for(std::min<std::chrono::nanoseconds>(limit, std::chrono::microseconds(20)));
        return;
    }
    fd_set watched;
    FD_ZERO(&watched);
    FD_SET(socket, &watched);
    const timespec timeout{limit.count() / std::nano::den, limit.count() % std::nano::den};
    pselect(socket + 1, &watched, nullptr, nullptr, &timeout, nullptr);
}

}  // namespace tactus::os
