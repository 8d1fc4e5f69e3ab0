#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "os.hpp"
#include "os_posix.hpp"

namespace tactus::os {

Path logFolder() {
    const char* state = std::getenv("XDG_STATE_HOME");
    if (state != nullptr && *state != '\0') {
        return Path(state) / "tactus";
    }
    const char* home = std::getenv("HOME");
    return home == nullptr ? Path() : Path(home) / ".local/state/tactus";
}

int namelessFile(std::size_t bytes) {
    const int file = checked(memfd_create("tactus", MFD_CLOEXEC | MFD_ALLOW_SEALING), "shared memory");
    // Sealed, because touching a mapped file that the child had shrunk would crash the host.
    if (ftruncate(file, static_cast<off_t>(bytes)) < 0 || fcntl(file, F_ADD_SEALS, F_SEAL_SHRINK) < 0) {
        close(file);
        checked(-1, "shared memory");
    }
    return file;
}

void socketPair(int (&ends)[2]) {
    checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends), "socket pair");
}

short closeOthers(posix_spawn_file_actions_t& actions, int first) {
    posix_spawn_file_actions_addclosefrom_np(&actions, first);
    return 0;
}

std::vector<std::string> childEnvironment() {
    // Java reads file names in the locale's encoding, and under "C" could not open a jar in a non-ASCII folder.
    std::vector<std::string> environment{"LC_ALL=C.UTF-8"};
    for (char** entry = environ; *entry != nullptr; entry++) {
        if (std::string_view(*entry).rfind("LC_ALL=", 0) != 0) {
            environment.emplace_back(*entry);
        }
    }
    return environment;
}

void sendByte(int socket) noexcept {
    send(socket, "", 1, MSG_DONTWAIT | MSG_NOSIGNAL);
}

void awaitReadable(int socket, std::chrono::nanoseconds limit) noexcept {
    pollfd watched{socket, POLLIN, 0};
    const timespec timeout{limit.count() / std::nano::den, limit.count() % std::nano::den};
    ppoll(&watched, 1, &timeout, nullptr);
}

}  // namespace tactus::os
