// SPDX-License-Identifier: GPL-2.0-or-later
// An ordinary Link peer for tests: link-peer BPM. A line "tempo BPM" sets the session's tempo. A line "at MICROS"
// prints the peers, the tempo, and the place in a bar of four at that time on the system's steady clock.
#include <ableton/Link.hpp>
#include <iostream>

int main(int argc, char** argv) {
    using namespace std::chrono;
    try {
        ableton::Link link(argc > 1 ? std::stod(argv[1]) : 120);
        link.enable(true);
        std::string command;
        for (double number = 0; std::cin >> command >> number;) {
            ableton::Link::SessionState session = link.captureAppSessionState();
            if (command == "tempo") {
                session.setTempo(number, link.clock().micros());
                link.commitAppSessionState(session);
            }
            const auto ahead =
                link.clock().micros() - duration_cast<microseconds>(steady_clock::now().time_since_epoch());
            const microseconds time = microseconds(static_cast<int64_t>(number)) + ahead;
            std::cout << link.numPeers() << ' ' << session.tempo() << ' ' << session.phaseAtTime(time, 4) << std::endl;
        }
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
