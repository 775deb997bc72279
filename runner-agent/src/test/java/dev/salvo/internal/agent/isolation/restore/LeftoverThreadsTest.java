package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.LeftoverThreads.mayBeEnding;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Which threads the audit waits for. This class stands for the script, since it too is in no named module. */
@Timeout(60)
class LeftoverThreadsTest {
    @Test
    void aThreadInTheScriptsCodeIsNotWaitedForEvenIfItWasToldToEnd() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        AtomicBoolean done = new AtomicBoolean();
        Thread busy = new Thread(() -> {
            started.countDown();
            while (!done.get()) {
                Thread.onSpinWait();
            }
        });
        busy.start();
        try {
            started.await();
            assertThat(mayBeEnding(busy, false)).isFalse();
            busy.interrupt();
            assertThat(mayBeEnding(busy, true)).isFalse();
        } finally {
            done.set(true);
        }
        busy.join();
        assertThat(mayBeEnding(busy, false)).isTrue();
    }

    @Test
    void anIdleWorkerIsWaitedForOnlyOnceItWasToldToEnd() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            Thread worker = pool.submit(Thread::currentThread).get();
            while (worker.getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
            assertThat(mayBeEnding(worker, false)).isFalse();
            assertThat(mayBeEnding(worker, true)).isTrue();
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void anHttpClientIsNotWaitedForWhileARequestIsInFlight() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        HttpClient client = HttpClient.newHttpClient();
        Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
        started.removeIf(thread -> before.contains(thread) || !thread.getName().endsWith("SelectorManager"));
        assertThat(started).hasSize(1);
        Thread selector = started.iterator().next();

        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.getLocalPort()))
                    .build();
            Future<HttpResponse<Void>> response = client.sendAsync(request, HttpResponse.BodyHandlers.discarding());
            try (Socket accepted = server.accept()) {
                assertThat(mayBeEnding(selector, true)).isFalse();

                accepted.getOutputStream()
                        .write("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
                assertThat(response.get().statusCode()).isEqualTo(200);
                assertThat(mayBeEnding(selector, true)).isTrue();
            }
        }
    }
}
