package dev.salvo.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class CodecTest {

    @Provide
    Arbitrary<Message> messages() {
        Arbitrary<Integer> number = Arbitraries.integers();
        Arbitrary<Boolean> flag = Arbitraries.of(true, false);
        Arbitrary<String> text = Arbitraries.strings().ofMaxLength(20);
        Arbitrary<byte[]> bytes = Arbitraries.bytes().array(byte[].class).ofMaxSize(40);
        Arbitrary<IsolationLevel> level = Arbitraries.of(IsolationLevel.class);
        return Arbitraries.oneOf(List.of(
                Combinators.combine(
                                number,
                                text,
                                bytes,
                                Arbitraries.of(CompileMode.class),
                                bytes,
                                flag.list().ofSize(4),
                                Arbitraries.of(InputMode.class),
                                text.injectNull(0.3))
                        .as((job, kind, request, compiling, compiled, flags, mode, input) -> new Message.Offer(
                                job,
                                kind,
                                request,
                                compiling,
                                compiled,
                                flags.get(0),
                                flags.get(1),
                                flags.get(3),
                                mode,
                                flags.get(2),
                                input)),
                Combinators.combine(number, bytes, Arbitraries.longs(), text.injectNull(0.3))
                        .as(Message.Input::new),
                Combinators.combine(number, number).as(Message.Credit::new),
                number.map(Message.Abandon::new),
                number.map(Message.Uncompiled::new),
                Combinators.combine(number, text, flag).as(Message.Outdated::new),
                Combinators.combine(
                                text.injectNull(0.3),
                                Arbitraries.maps(text, text).ofMaxSize(3),
                                text.list().ofMaxSize(3))
                        .as(Message.Move::new),
                Combinators.combine(number, bytes).as(Message.Compiled::new),
                Combinators.combine(number, bytes).as(Message.Noted::new),
                Combinators.combine(flag, text).as(Message.Lookup::new),
                bytes.map(Message.Found::new),
                Combinators.combine(text, bytes).as(Message.Precompile::new),
                Arbitraries.of(new Message.Quit(), new Message.Heartbeat()),
                Combinators.combine(number, text).as(Message.Hello::new),
                Combinators.combine(number, level, text, flag).as(Message.Started::new),
                Combinators.combine(number, level, text, bytes).as(Message.Declined::new),
                Combinators.combine(number, flag, flag, bytes).as(Message.Output::new),
                Combinators.combine(number, Arbitraries.of(InputCall.class), Arbitraries.longs())
                        .as(Message.InputWanted::new),
                Combinators.combine(number, number, text.injectNull(0.3), text.injectNull(0.3))
                        .as(Message.Ended::new),
                Combinators.combine(number, bytes).as(Message.Data::new)));
    }

    @Property(seed = "1", tries = 500)
    void everyMessageSurvivesTheWire(@ForAll("messages") Message message) {
        assertThat(Codec.decode(Codec.encode(message)))
                .usingRecursiveComparison()
                .withStrictTypeChecking()
                .isEqualTo(message);
    }

    @Property(seed = "2", tries = 500)
    void aFrameOfAnyOtherLengthIsRefused(@ForAll("messages") Message message, @ForAll int change) {
        byte[] body = Codec.encode(message);
        int length = Math.floorMod(change, body.length + 1);
        assertThatThrownBy(() -> Codec.decode(Arrays.copyOf(body, length == body.length ? length + 1 : length)))
                .isInstanceOf(MalformedException.class);
    }

    @Property(seed = "3", tries = 2000)
    void aDamagedFrameIsRefusedOrReadAndNothingElse(
            @ForAll("messages") Message message, @ForAll int at, @ForAll byte value) {
        byte[] body = Codec.encode(message);
        body[Math.floorMod(at, body.length)] = value;
        assertThat(org.assertj.core.api.Assertions.catchThrowable(() -> Codec.decode(body)))
                .matches(thrown -> thrown == null || thrown instanceof MalformedException);
    }
}
