// The least that a round trip to the engine could cost: a child that only sends each byte back, over the same socket.
#pragma once

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <chrono>
#include <iostream>
#include <thread>

#include "plugin_instance.hpp"

class EchoProcess {
public:
    /** Started on first use. It ends when this process does. */
    static const EchoProcess& shared() {
        static const EchoProcess echo;
        return echo;
    }

    /** Prints the nanoseconds of this many round trips, which begin this far apart. */
    void printTimes(double count, double spacingSeconds) const {
        using Clock = std::chrono::steady_clock;
        const Clock::time_point first = Clock::now();
        for (int trip = 1; trip <= count; trip++) {
            char byte = 0;
            pollfd answer{socket, POLLIN, 0};
            const Clock::time_point start = Clock::now();
            require(write(socket, &byte, 1) == 1 && poll(&answer, 1, -1) == 1 && read(socket, &byte, 1) == 1,
                    "no echo");
            std::cout << std::chrono::nanoseconds(Clock::now() - start).count() << '\n';
            std::this_thread::sleep_until(first + std::chrono::duration<double>(trip * spacingSeconds));
        }
    }

private:
    EchoProcess() {
        int ends[2];
        require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0, "no socket");
        if (fork() == 0) {
            dup2(ends[1], STDIN_FILENO);
            dup2(ends[1], STDOUT_FILENO);
            execlp("cat", "cat", nullptr);
            _exit(1);
        }
        close(ends[1]);
        socket = ends[0];
    }

    int socket = -1;
};
