package dev.salvo.internal.agent.source;

import dev.salvo.internal.agent.Checkpoint;
import dev.salvo.internal.agent.compile.Javac;
import dev.salvo.internal.agent.scan.Scan;
import dev.salvo.internal.agent.scan.Verdict;
import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A cache entry for a source file. Most of its parts are those of {@link Javac.Output}.
 *
 * @param warnings what javac printed, with a NUL for the file's name, so that the entry fits a copy of the file
 * @param surroundings the {@link Surroundings#fingerprint} that it was compiled in
 */
record CompiledSource(
        Map<String, byte[]> classes,
        Verdict verdict,
        String warnings,
        String packageName,
        List<String> types,
        List<String> names,
        List<Path> inputs,
        String surroundings) {

    static CompiledSource of(Javac.Output output, SourceRequest request, String surroundings) {
        Scan scan = new Scan(output.classes());
        Verdict verdict = scan.verdict();
        if (request.classPath() == null
                && (scan.uses("java/lang/Class.forName") || scan.uses("java/lang/ClassLoader.loadClass"))) {
            // Such a class escapes the scan, and the launcher may compile it on the spot.
            verdict = verdict.and(Verdict.fresh("it loads classes by name"));
        }
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (Map.Entry<String, byte[]> compiled : output.classes().entrySet()) {
            classes.put(compiled.getKey(), Checkpoint.insertInto(compiled.getValue(), verdict));
        }
        return new CompiledSource(
                classes,
                verdict,
                output.diagnostics()
                        .replace(request.shownAs() + ":", "\0:")
                        .replace(request.shownAs() + " uses", "\0 uses"),
                output.packageName(),
                output.types(),
                output.names(),
                output.inputs(),
                surroundings);
    }

    byte[] encode() {
        Encoder out = new Encoder().putInt(classes.size());
        classes.forEach((name, bytes) -> out.putString(name).putBytes(bytes));
        verdict.encode(out);
        out.putString(warnings).putString(packageName).putStrings(types).putStrings(names);
        return out.putPaths(inputs).putString(surroundings).toBytes();
    }

    static CompiledSource decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        Map<String, byte[]> classes = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            classes.put(in.getString(), in.getBytes());
        }
        return new CompiledSource(
                classes,
                Verdict.decode(in),
                in.getString(),
                in.getString(),
                in.getStrings(),
                in.getStrings(),
                in.getPaths(),
                in.getString());
    }
}
