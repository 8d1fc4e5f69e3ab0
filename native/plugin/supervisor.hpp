#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "os.hpp"
#include "ring.hpp"

namespace tactus {

/** One run of the engine's process. */
struct Session {
    Session(uint32_t number, uint32_t project, const std::string& saved)
        : number(number), project(project), child(Ring::BYTES), ring(child.memory(), saved) {}

    const uint32_t number;
    const uint32_t project;
    os::Child child;
    Ring ring;
    std::atomic<bool> bouncing{false};
};

/** Keeps an engine running, from a thread of its own, and lends it to the audio thread without a lock. */
class Supervisor {
public:
    Supervisor();
    ~Supervisor();

    /** Any thread: has the engine started, if it is not running. A host that only scans plugins never asks. */
    void want() noexcept { wanted = true; }

    /** Audio thread: the running engine, or null. It stays whole until it is given back. */
    Session* borrow() noexcept;
    void giveBack(Session* session) noexcept { lent = session; }

    /** Any thread: why there is no engine to borrow, as a STATUS of the layout. */
    int status() const noexcept { return absence; }

    /** Any thread: whether an engine is on its way, so that a bounce should wait for it. */
    bool expected() const noexcept { return coming; }

    /** Any thread: whether the engine that is lent has ended or been replaced, so that it should be given back. */
    bool recalled(const Session& session) const noexcept { return recalling || session.project != project; }

    /** Not the audio thread: the text that the engine keeps in the project. */
    std::string saved();

    /** Not the audio thread: takes a project's text, and starts the engine afresh if it differs. */
    void restore(const std::string& text);

private:
    struct Failure {
        int status;
        std::string reason;
    };

    void run();
    void runEngine();
    void watch(Session& session);
    void recall();
    void collectSaved();
    bool pause();

    std::mutex mutex;
    std::condition_variable closed;
    bool closing = false;
    std::string savedText;
    Session* current = nullptr;

    std::atomic<Session*> lent{nullptr};
    std::atomic<uint32_t> project{0};
    std::atomic<int> absence{layout::STATUS_STARTING};
    std::atomic<bool> wanted{false};
    std::atomic<bool> coming{true};
    std::atomic<bool> recalling{false};

    // The supervising thread's own.
    uint32_t sessions = 0;
    int failures = 0;
    bool lending = false;
    std::string lastReason;

    std::thread thread;
};

}  // namespace tactus
