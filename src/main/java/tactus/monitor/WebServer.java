package tactus.monitor;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import tactus.system.Threads;
import tactus.text.UserError;

/** The JDK's web server, with limits, behind a {@link AccessCheck}. Each request has a thread of its own. */
final class WebServer implements AutoCloseable {
    private static final int USUAL_PORT = 8120;

    /** Room for several copies of Tactus, as in a DAW, each on a port that it will find again after a restart. */
    private static final int SPARE_PORTS = 20;

    /** The server takes its limits only from system properties, which it reads once. */
    private static final Map<String, String> LIMITS = Map.of(
            "jdk.httpserver.maxConnections", "64",
            "sun.net.httpserver.maxReqTime", "10",
            "sun.net.httpserver.maxReqHeaderSize", "32768",
            "sun.net.httpserver.nodelay", "true");

    /** How long a request that is under way may put off the closing. */
    private static final long LAST_ANSWER_SECONDS = 3;

    /** Held for reading while a POST is answered. A GET is not waited for, since it may be a stream with no end. */
    private final ReadWriteLock answering = new ReentrantReadWriteLock();

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> Threads.daemon("page", work));

    /** Takes the port, or for port 0 the first free one from the usual one up. */
    WebServer(InetAddress address, int port) {
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        try {
            server = HttpServer.create();
            bind(address, port == 0 ? USUAL_PORT : port, port == 0 ? SPARE_PORTS : 0);
        } catch (IOException e) {
            throw new UserError(
                    "The monitor cannot use port " + (port == 0 ? USUAL_PORT : port) + ": " + e.getMessage()
                            + ". Choose another with --monitor PORT.",
                    e);
        }
    }

    int port() {
        return server.getAddress().getPort();
    }

    /** Starts to serve. The handler may throw a {@link HttpError} or a {@link UserError}. */
    void start(AccessCheck access, HttpHandler handler) {
        server.createContext("/", exchange -> {
            if (exchange.getRequestMethod().equals("POST")) {
                serveToTheEnd(exchange, access, handler);
            } else {
                serve(exchange, access, handler);
            }
        });
        server.setExecutor(threads);
        server.start();
    }

    /** First lets answers out, since it may be a request that closes the page, as Quit does. */
    @Override
    public void close() {
        try {
            if (answering.writeLock().tryLock(LAST_ANSWER_SECONDS, TimeUnit.SECONDS)) {
                answering.writeLock().unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.shutdownNow();
        server.stop(0);
    }

    static void reply(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.sendResponseHeaders(status, empty ? -1 : body.length);
        if (!empty) {
            exchange.getResponseBody().write(body);
        }
    }

    private void bind(InetAddress address, int port, int spare) throws IOException {
        try {
            server.bind(new InetSocketAddress(address, port), 0);
        } catch (BindException e) {
            if (spare == 0) {
                throw e;
            }
            bind(address, port + 1, spare - 1);
        }
    }

    private void serveToTheEnd(HttpExchange exchange, AccessCheck access, HttpHandler handler) throws IOException {
        answering.readLock().lock();
        try {
            serve(exchange, access, handler);
        } finally {
            answering.readLock().unlock();
        }
    }

    private static void serve(HttpExchange exchange, AccessCheck access, HttpHandler handler) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Referrer-Policy", "same-origin");
        headers.set("Cache-Control", "no-store");
        try {
            access.admit(exchange);
            handler.handle(exchange);
        } catch (HttpError | UserError e) {
            int status = e instanceof HttpError refusal ? refusal.status() : HTTP_BAD_REQUEST;
            reply(exchange, status, "text/plain", String.valueOf(e.getMessage()).getBytes(UTF_8));
        }
        // After any other exception the server drops the connection, which is also what frees its place.
        exchange.close();
    }
}
