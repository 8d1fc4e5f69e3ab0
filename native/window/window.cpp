// The window as DPF sees it: its size, the pointer, and when to draw. It exists only while it is open.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "DistrhoPluginUtils.hpp"
#include "DistrhoUI.hpp"
#include "panels.hpp"
#include "windowed_plugin.hpp"

namespace tactus {
namespace {

using namespace std::chrono_literals;
using Clock = Edits::Clock;

constexpr float WIDTH = 960;
constexpr float HEIGHT = 620;
constexpr float SMALLEST_SCALE = 0.75F;

/** A saved size beyond this is taken for a mistake. */
constexpr float LARGEST_SCALE = 4;
constexpr Point NOWHERE{-1, -1};

constexpr auto PICTURE_TIME = 30ms;
constexpr auto DOUBLE_CLICK_TIME = 400ms;
constexpr auto IDLE_TIME = 1s;

/** A picture may wait this long for the screen. Any longer is work, as without a graphics card. */
constexpr auto REFRESH_TIME = 17ms;

/**
 * The host's own windows share this thread, and are left this many times as long as that work took. Only on X11 does
 * an idle call follow each picture at once, and so time it.
 */
#ifdef HAVE_X11
constexpr int REST_PER_WORK = 4;
#else
constexpr int REST_PER_WORK = 0;
#endif

/** A hand moves this far in a mere click. */
constexpr float CLICK_SLACK = 2.5F;

class TactusWindow final : public DISTRHO::UI {
public:
    TactusWindow() : UI(static_cast<uint>(WIDTH), static_cast<uint>(HEIGHT)) {
        loadSharedResources();
        fitScreen(getScaleFactor());
    }

    /** The host must not be left in the middle of a gesture. */
    ~TactusWindow() override {
        state.edits.endDrag();
        state.edits.releaseButton();
    }

private:
    void parameterChanged(uint32_t index, float value) override {
        if (index < layout::PARAMETERS && std::abs(value) < 1e6F) {
            state.edits.hear(static_cast<int>(index), static_cast<int>(std::lround(value)));
            changed = true;
        }
    }

    void stateChanged(const char* /*key*/, const char* /*value*/) override {}

    void uiScaleFactorChanged(double factor) override { fitScreen(factor); }

    void uiIdle() override {
        rememberSize();
        changed |= state.edits.releaseButtonIfDue();
        const Clock::time_point now = Clock::now();
        if (pictureBegan) {
            const Clock::duration work = now - *pictureBegan - REFRESH_TIME;
            restsUntil = now + std::min<Clock::duration>(REST_PER_WORK * work, IDLE_TIME);
            pictureBegan.reset();
        }
        if (now - lookedAt < PICTURE_TIME || (now < restsUntil && !changed)) {
            return;
        }
        lookedAt = now;
        const uint32_t millis = state.view.millis;
        state.view = plugin().view();
        // With no audio there is little to show, and a picture a second does.
        if (changed || state.view.millis != millis || now - drawnAt > IDLE_TIME) {
            changed = false;
            drawnAt = now;
            repaint();
        }
    }

    void onNanoDisplay() override {
        pictureBegan = Clock::now();
        Box box{0, 0, static_cast<float>(getWidth()) / zoom(), static_cast<float>(getHeight()) / zoom()};
        Canvas canvas(*this, zoom(), held ? held->box.centre() : pointer);
        fontFace(NANOVG_DEJAVU_SANS_TTF);
        canvas.fill(box.inset(-1, -1), BACK);
        Box foot = box.cutBottom(26);
        drawCorner(canvas, foot.cutRight(22));
        drawPanels(canvas, {GAP, GAP, box.width - 2 * GAP, box.height - GAP}, state);
        controls = std::move(canvas.controls);
        const Control* hinted = held ? &*held : controlAt(pointer);
        canvas.text(foot.inset(GAP + 2, 0), hinted != nullptr ? hinted->hint : advice(), {11.5F, QUIET});
    }

    bool onMouse(const MouseEvent& event) override {
        if (event.button != 1) {
            return false;
        }
        move(event.pos);
        state.edits.endDrag();
        held.reset();
        if (const Control* control = event.press ? controlAt(pointer) : nullptr) {
            press(Control(*control));
        }
        return true;
    }

    bool onMotion(const MotionEvent& event) override {
        move(event.pos);
        const Point moved{static_cast<float>(event.pos.getX() - pressedAt.getX()) / pressedZoom,
                          static_cast<float>(event.pos.getY() - pressedAt.getY()) / pressedZoom};
        dragging |= std::hypot(moved.x, moved.y) > CLICK_SLACK;
        if (held && held->drag && dragging) {
            held->drag(moved);
        }
        return true;
    }

    bool onScroll(const ScrollEvent& event) override {
        move(event.pos);
        const Control* control = controlAt(pointer);
        if (control == nullptr || !control->scroll) {
            return false;
        }
        // A touchpad scrolls in fractions of a step.
        scrolled += event.delta.getY();
        const double steps = std::trunc(scrolled);
        scrolled -= steps;
        if (steps != 0) {
            control->scroll(static_cast<int>(steps));
        }
        return true;
    }

    void move(const DGL::Point<double>& position) {
        pixel = position;
        pointer = {static_cast<float>(position.getX()) / zoom(), static_cast<float>(position.getY()) / zoom()};
        changed = true;
    }

    void press(const Control& control) {
        const bool again = !dragging && Clock::now() - pressedTime < DOUBLE_CLICK_TIME;
        pressedTime = Clock::now();
        pressedAt = pixel;
        pressedZoom = zoom();
        dragging = false;
        if (again && control.doubleClick) {
            control.doubleClick();
            return;
        }
        held = control;
        if (control.press) {
            control.press();
        }
    }

    const Control* controlAt(Point point) const {
        const auto found = std::find_if(controls.rbegin(), controls.rend(),
                                        [&](const Control& control) { return control.box.contains(point); });
        return found == controls.rend() ? nullptr : &*found;
    }

    /** Not every host gives the window an edge to drag. An LV2's does, and its frame would not follow a corner. */
    void drawCorner(Canvas& canvas, const Box& box) {
        if (std::strcmp(DISTRHO::getPluginFormatName(), "LV2") == 0) {
            return;
        }
        for (const float size : {4.0F, 9.0F}) {
            canvas.line({box.right() - 5 - size, box.bottom() - 5}, {box.right() - 5, box.bottom() - 5 - size}, QUIET,
                        1);
        }
        const Point size{static_cast<float>(getWidth()), static_cast<float>(getHeight())};
        Control corner{box, "Drag to resize the window, or double-click for its usual size."};
        corner.drag = [this, size](Point moved) {
            const auto smallest = static_cast<float>(SMALLEST_SCALE * screenScale);
            resize(std::max(smallest * WIDTH, size.x + moved.x * pressedZoom),
                   std::max(smallest * HEIGHT, size.y + moved.y * pressedZoom));
        };
        corner.doubleClick = [this] { resize(WIDTH * screenScale, HEIGHT * screenScale); };
        canvas.add(corner);
    }

    std::string advice() const {
        const Readouts& readouts = state.view.readouts;
        if (readouts.status == layout::STATUS_STARTING) {
            return "Starting. If this stays, press play: some DAWs run a plugin only then.";
        }
        if (readouts.bpm == 0 && state.edits[layout::FOLLOWS_PROJECT] != 0) {
            return "The beat starts when the DAW plays.";
        }
        return readouts.state == 0 && state.view.trouble.empty()
                   ? "No sound is reaching Tactus. Play something on this track."
                   : "";
    }

    void fitScreen(double factor) {
        screenScale = factor;
        setGeometryConstraints(static_cast<uint>(WIDTH * SMALLEST_SCALE * factor),
                               static_cast<uint>(HEIGHT * SMALLEST_SCALE * factor), false, false, false);
        const WindowSize saved = plugin().windowSize;
        resize(savedOrUsual(saved.width, WIDTH) * factor, savedOrUsual(saved.height, HEIGHT) * factor);
    }

    static float savedOrUsual(float saved, float usual) {
        return saved >= SMALLEST_SCALE * usual && saved <= LARGEST_SCALE * usual ? saved : usual;
    }

    void rememberSize() {
        plugin().windowSize = {static_cast<uint16_t>(std::lround(getWidth() / screenScale)),
                               static_cast<uint16_t>(std::lround(getHeight() / screenScale))};
    }

    void resize(double width, double height) {
        setSize(static_cast<uint>(std::lround(width)), static_cast<uint>(std::lround(height)));
    }

    /** Everything grows with the window, and whichever side has room to spare goes to the panels. */
    float zoom() const {
        return std::max(0.1F,
                        std::min(static_cast<float>(getWidth()) / WIDTH, static_cast<float>(getHeight()) / HEIGHT));
    }

    WindowedPlugin& plugin() const {
        return static_cast<WindowedPlugin&>(*static_cast<DISTRHO::Plugin*>(getPluginInstancePointer()));
    }

    WindowState state{Edits([this](int index, bool begins) { editParameter(index, begins); },
                            [this](int index, int value) { setParameterValue(index, static_cast<float>(value)); }),
                      [this] { plugin().openPage(); }};
    std::vector<Control> controls;
    std::optional<Control> held;
    DGL::Point<double> pixel;
    DGL::Point<double> pressedAt;
    Point pointer = NOWHERE;
    float pressedZoom = 1;
    double screenScale = 1;
    double scrolled = 0;
    bool dragging = false;
    bool changed = true;
    Clock::time_point pressedTime;
    Clock::time_point lookedAt;
    Clock::time_point drawnAt;
    Clock::time_point restsUntil;
    std::optional<Clock::time_point> pictureBegan;
};

}  // namespace
}  // namespace tactus

DISTRHO::UI* DISTRHO::createUI() {
    return new tactus::TactusWindow();
}
