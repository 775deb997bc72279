package dev.salvo.internal.kind.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.request.CallRequest;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;

class RequestTest {
    @Property(seed = "17", tries = 200)
    void aNestedRequestIsReadAsItWasWritten(
            @ForAll @AlphaChars String name,
            @ForAll int count,
            @ForAll byte[] tasks,
            @ForAll byte[] context,
            @ForAll long nanos,
            @ForAll boolean collected) {
        ClassLoader loader = Values.ownLoader();
        Request request = new Request(
                name,
                count,
                new Values.Packed(tasks, loader),
                new WorkerContext(count / 2, context),
                nanos > 0 ? Duration.ofNanos(nanos) : null,
                collected);

        Request read = Request.decode(new Decoder(request.encode(new Encoder()).toBytes()), loader);

        assertThat(read).usingRecursiveComparison().isEqualTo(request);
    }

    @Property(seed = "17", tries = 200)
    void anAgentsRequestIsReadAsItWasWritten(@ForAll boolean fresh, @ForAll int count, @ForAll byte[] tasks) {
        CallRequest request = new CallRequest(fresh, count, tasks);

        assertThat(CallRequest.decode(request.encode()))
                .usingRecursiveComparison()
                .isEqualTo(request);
        assertThat(CallRequest.wantsFreshStatics(request.encode())).isEqualTo(fresh);
    }
}
