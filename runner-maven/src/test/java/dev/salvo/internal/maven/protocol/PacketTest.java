package dev.salvo.internal.maven.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

class PacketTest {
    @Property(seed = "1", tries = 200)
    void listsAndMapsKeepAnyText(@ForAll List<String> items, @ForAll Map<String, String> map) throws IOException {
        byte[] bytes = new Packet(Packet.Type.BUILT)
                .withList(Field.INPUTS, items)
                .withMap(Field.PROPERTIES, map)
                .encode();

        Packet read = Packet.read(new ByteArrayInputStream(bytes));

        assertThat(read.type()).isEqualTo(Packet.Type.BUILT);
        assertThat(read.list(Field.INPUTS)).isEqualTo(items);
        assertThat(read.map(Field.PROPERTIES)).isEqualTo(map);
    }

    /** Each piece of other output ends with the start of a marker. */
    @Property(seed = "2", tries = 200)
    void packetsAndOtherOutputComeApart(@ForAll @Size(max = 5) List<byte[]> pieces, @ForAll Random random)
            throws IOException {
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();
        ByteArrayOutputStream other = new ByteArrayOutputStream();
        List<String> sent = new ArrayList<>();
        for (byte[] piece : pieces) {
            sent.add("é".repeat(random.nextInt(6000)));
            new PacketWriter(pipe).send(new Packet(Packet.Type.OUT).with(Field.TEXT, sent.get(sent.size() - 1)));
            int started = random.nextInt(PacketWriter.MARKER.length);
            for (ByteArrayOutputStream each : List.of(pipe, other)) {
                each.write(piece);
                each.write(PacketWriter.MARKER, 0, started);
            }
        }

        ByteArrayOutputStream passedOn = new ByteArrayOutputStream();
        PacketReader reader = new PacketReader(new ByteArrayInputStream(pipe.toByteArray()), passedOn::writeBytes);
        List<String> received = new ArrayList<>();
        for (Packet packet; (packet = reader.next()) != null; ) {
            received.add(packet.text(Field.TEXT));
        }

        assertThat(received).isEqualTo(sent);
        assertThat(passedOn.toByteArray()).isEqualTo(other.toByteArray());
    }

    @Property(seed = "3", tries = 100)
    void aPacketThatIsCutShortIsAnError(@ForAll String text, @ForAll Random random) {
        byte[] whole = new Packet(Packet.Type.OUT).with(Field.TEXT, text).encode();
        byte[] start = Arrays.copyOf(whole, 1 + random.nextInt(whole.length - 1));

        assertThatIOException().isThrownBy(() -> Packet.read(new ByteArrayInputStream(start)));
    }
}
