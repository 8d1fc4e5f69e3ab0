package tactus.cli;

import com.sun.jna.Platform;
import java.awt.AWTError;
import java.awt.AWTException;
import java.awt.Color;
import java.awt.Desktop;
import java.awt.Graphics2D;
import java.awt.MenuItem;
import java.awt.PopupMenu;
import java.awt.RenderingHints;
import java.awt.SystemTray;
import java.awt.TrayIcon;
import java.awt.desktop.AppReopenedListener;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tactus.system.Threads;
import tactus.system.UserDesktop;

/** The icon by the clock, and in the Dock, which shows that the application is running and leads back to its page. */
final class AppIcon implements AutoCloseable {
    private static final String RUNNING = "Tactus is still running";
    private static final String WAY_BACK = "Start Tactus again to get its page back. Quit is under Set-up.";
    private static final int PIXELS = 32;

    private final Runnable quit;
    private volatile @Nullable TrayIcon icon;
    private volatile boolean shown;

    AppIcon(Runnable quit) {
        this.quit = quit;
    }

    /** Shows as much as this desktop allows, and says so if that is no icon. Never waits. */
    void show(Runnable openPage, Consumer<String> say) {
        shown = true;
        System.clearProperty("java.awt.headless");
        Threads.daemon("icon", () -> {
                    try {
                        joinDock(openPage);
                        joinTray(openPage);
                    } catch (AWTException
                            | AWTError
                            | UnsupportedOperationException
                            | LinkageError
                            | InternalError noDesktop) {
                        // The last is how Java on Windows says that it can make no window.
                        say.accept("This desktop shows no icon. " + WAY_BACK);
                    }
                })
                .start();
    }

    /** Says that closing the page has not ended the show. */
    void remind() {
        TrayIcon tray = icon;
        if (tray != null) {
            tray.displayMessage(RUNNING, "Use its icon to open it again, or to quit.", TrayIcon.MessageType.INFO);
        } else if (shown) {
            UserDesktop.notice(RUNNING, WAY_BACK);
        }
    }

    @Override
    public void close() {
        if (icon != null) {
            SystemTray.getSystemTray().remove(icon);
        }
    }

    /** macOS starts no second copy, but tells the first. */
    private void joinDock(Runnable openPage) {
        if (Platform.isMac()) {
            Desktop.getDesktop().addAppEventListener((AppReopenedListener) event -> openPage.run());
            Desktop.getDesktop().setQuitHandler((event, response) -> quit.run());
        }
    }

    private void joinTray(Runnable openPage) throws AWTException {
        SystemTray systemTray = SystemTray.getSystemTray();
        PopupMenu menu = new PopupMenu();
        menu.add(new MenuItem("Open Tactus")).addActionListener(event -> openPage.run());
        menu.add(new MenuItem("Quit")).addActionListener(event -> quit.run());
        TrayIcon tray = new TrayIcon(picture(), "Tactus", menu);
        tray.setImageAutoSize(true);
        tray.addActionListener(event -> openPage.run());
        systemTray.add(tray);
        icon = tray;
    }

    /** The page's icon.svg, which Java cannot read. */
    private static BufferedImage picture() {
        BufferedImage picture = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = picture.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(new Color(0x1b212b));
        pen.fillRoundRect(0, 0, PIXELS, PIXELS, 16, 16);
        pen.setColor(new Color(0x4be3a0));
        pen.fillRoundRect(5, 6, 4, 20, 4, 4);
        pen.setColor(new Color(0xe9edf3));
        pen.fillRoundRect(12, 15, 3, 11, 3, 3);
        pen.fillRoundRect(18, 12, 3, 14, 3, 3);
        pen.fillRoundRect(24, 15, 3, 11, 3, 3);
        pen.dispose();
        return picture;
    }
}
