package dev.salvo.internal.agent.kind.source;

import dev.salvo.internal.agent.compile.Javac;
import dev.salvo.internal.agent.compile.rewrite.PlainClasses;
import dev.salvo.internal.agent.isolation.BytecodeScan;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.load.PlainLoader;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.request.SourceRequest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What compiling a source file gave. Most of its parts are those of {@link Javac.Output}.
 *
 * @param classes by binary name; there are none if it did not compile
 * @param originals the classes as javac wrote them, encoded, where {@code classes} are rewritten; otherwise no bytes
 * @param lambdas the classes of its lambdas if it is for a {@link PlainLoader}, and otherwise null
 * @param diagnostics what javac printed, with a NUL for the file's name, so that the entry fits a copy of the file
 * @param compileInputs the {@link CompileInputs#fingerprint} that it was compiled in
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
record CompiledSource(
        boolean succeeded,
        Map<String, byte[]> classes,
        byte[] originals,
        @Nullable List<byte[]> lambdas,
        ScanResult scanResult,
        String diagnostics,
        String packageName,
        List<String> types,
        List<String> names,
        List<Path> inputs,
        String compileInputs) {

    static CompiledSource failed(Javac.Output output) {
        return new CompiledSource(
                false,
                Map.of(),
                new byte[0],
                null,
                ScanResult.PLAIN,
                output.diagnostics(),
                "",
                List.of(),
                List.of(),
                List.of(),
                "");
    }

    static CompiledSource of(Javac.Output output, SourceRequest request, String compileInputs) {
        BytecodeScan scan = new BytecodeScan(output.classes());
        ScanResult scanResult = scan.scanResult();
        if (request.classPath() == null
                && (scan.uses("java/lang/Class.forName") || scan.uses("java/lang/ClassLoader.loadClass"))) {
            // Such a class escapes the scan, and the launcher may compile it on the spot.
            scanResult = scanResult.and(ScanResult.fresh("it loads classes by name"));
        }
        Map<String, byte[]> classes = output.classes();
        List<byte[]> lambdas = null;
        if (scanResult.level() == IsolationLevel.SHARED
                && request.classPath() == null
                && output.inputs().isEmpty()) {
            PlainClasses linked = PlainClasses.linkedAhead(classes);
            classes = linked.classes();
            lambdas = linked.lambdas();
        } else if (scanResult.level() == IsolationLevel.SHARED) {
            classes = PlainClasses.withCheckpoints(classes).classes();
        }
        return new CompiledSource(
                true,
                classes,
                scanResult.level() == IsolationLevel.SHARED
                        ? putClasses(new Encoder(), output.classes()).toBytes()
                        : new byte[0],
                lambdas,
                scanResult,
                output.diagnostics()
                        .replace(request.shownAs() + ":", "\0:")
                        .replace(request.shownAs() + " uses", "\0 uses"),
                output.packageName(),
                output.types(),
                output.names(),
                output.inputs(),
                compileInputs);
    }

    /** The classes for a JVM of their own. */
    Map<String, byte[]> originalClasses() {
        return originals.length == 0 ? classes : getClasses(new Decoder(originals));
    }

    byte[] encode() {
        Encoder out = putClasses(new Encoder().putBoolean(succeeded), classes).putBytes(originals);
        out.putBoolean(lambdas != null);
        if (lambdas != null) {
            out.putInt(lambdas.size());
            lambdas.forEach(out::putBytes);
        }
        scanResult.encode(out);
        out.putString(diagnostics).putString(packageName).putStrings(types).putStrings(names);
        return out.putPaths(inputs).putString(compileInputs).toBytes();
    }

    static CompiledSource decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new CompiledSource(
                in.getBoolean(),
                getClasses(in),
                in.getBytes(),
                in.getBoolean() ? in.getList(Decoder::getBytes) : null,
                ScanResult.decode(in),
                in.getString(),
                in.getString(),
                in.getStrings(),
                in.getStrings(),
                in.getPaths(),
                in.getString());
    }

    private static Encoder putClasses(Encoder out, Map<String, byte[]> classes) {
        out.putInt(classes.size());
        classes.forEach((name, bytes) -> out.putString(name).putBytes(bytes));
        return out;
    }

    private static Map<String, byte[]> getClasses(Decoder in) {
        Map<String, byte[]> classes = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            classes.put(in.getString(), in.getBytes());
        }
        return classes;
    }
}
