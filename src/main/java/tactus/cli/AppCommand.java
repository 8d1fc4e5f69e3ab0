package tactus.cli;

import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tactus.audio.live.AudioSource;
import tactus.audio.live.StreamFormat;
import tactus.monitor.Application;
import tactus.monitor.FolderStore;
import tactus.monitor.Monitor;
import tactus.output.midi.OwnMidiDevice;
import tactus.show.ChosenInput;
import tactus.show.Show;
import tactus.show.ShowInput;
import tactus.show.WarmUp;
import tactus.show.preset.MonitorSettings;
import tactus.show.preset.Preset;
import tactus.show.preset.Presets;
import tactus.system.UserDesktop;
import tactus.system.jack.JackClient;
import tactus.text.ConfigFolder;
import tactus.text.UserError;

/** {@code tactus app}: what the desktop icon runs. */
@Command(name = "app", description = "Runs the set-up that was last used, and opens the page to change it in.")
final class AppCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--no-browser", description = "Only print the page's link: open no browser, and show no icon.")
    private boolean noBrowser;

    private volatile boolean quitting;

    @Override
    public void run() {
        try (AppFolder folder = new AppFolder(ConfigFolder.path())) {
            folder.claimOrFindLink().ifPresentOrElse(this::showRunning, () -> runShow(folder));
        }
    }

    private void showRunning(String link) {
        say("Tactus is already running. Monitor: " + link);
        browse(link);
    }

    private void runShow(AppFolder folder) {
        Presets presets = Presets.standard();
        FolderStore store = new FolderStore(presets);
        Preset written = Preset.parse("", store.freeName());
        String problem = "";
        try {
            written = folder.lastPreset()
                    .flatMap(presets::ownFile)
                    .map(Presets::read)
                    .orElse(written);
        } catch (UserError mistake) {
            problem = mistake.getMessage() + " Tactus has started without that set-up, and has left it as it is.";
            say(problem);
        }
        // So that other programs can choose the port before Tactus sends to it.
        OwnMidiDevice.get();
        try (JackClient jack = new JackClient()) {
            AudioSource source = ChosenInput.open(written.input(), jack);
            StreamFormat format = source.format();
            WarmUp.run(written, format.sampleRate(), format.channels());
            try (StopSignals stop = new StopSignals();
                    Show show = Show.open(waiting(written), format.sampleRate(), format.channels(), jack, true);
                    Monitor monitor = Monitor.open(show, presets, written, AppCommand::waiting, this::say);
                    AppIcon icon = new AppIcon(() -> quitting = true);
                    ChosenInput input = new ChosenInput(show, source)) {
                monitor.offerSetup(store, new Application(() -> quitting = true, icon::remind, problem));
                String link = openPage(monitor, written.monitor());
                folder.publish(link);
                browse(link);
                if (!noBrowser) {
                    icon.show(() -> browse(link), this::say);
                }
                while (!quitting && !stop.requested()) {
                    input.tend();
                    folder.remember(show.preset());
                    LockSupport.parkNanos(ShowInput.TEND_NANOS);
                }
                folder.withdraw();
                monitor.keepPerformance();
                folder.remember(show.preset());
            }
        }
    }

    /** A port that is taken must not keep the application from starting. */
    private String openPage(Monitor monitor, MonitorSettings settings) {
        try {
            return monitor.openPage(settings);
        } catch (UserError taken) {
            say(taken.getMessage());
            return monitor.openPage(new MonitorSettings(true, 0, settings.lan(), settings.lanSetup()));
        }
    }

    private static Preset waiting(Preset preset) {
        return preset.with("input.wait", true, "tactus app");
    }

    private void browse(String link) {
        if (!noBrowser && !UserDesktop.browse(link)) {
            say("No browser could be started. Open " + link + " yourself.");
        }
    }

    private void say(String line) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(UserError.oneLine(line));
        out.flush();
    }
}
