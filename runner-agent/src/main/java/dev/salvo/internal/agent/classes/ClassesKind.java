package dev.salvo.internal.agent.classes;

import dev.salvo.internal.agent.Kind;
import dev.salvo.internal.agent.NeedsOwnJvm;
import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.agent.load.ClassPathLoader;
import dev.salvo.internal.agent.scan.Scan;
import dev.salvo.internal.agent.scan.Verdict;
import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import dev.salvo.internal.wire.Level;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Loads a main class and all its libraries anew for each job, so that none keeps state from the one before. */
public final class ClassesKind implements Kind {
    @Override
    public Program prepare(byte[] bytes, CompileCache cache) throws IOException, NeedsOwnJvm {
        ClassesRequest request = ClassesRequest.decode(bytes);
        Verdict verdict = verdict(request.ownJars(), cache);
        if (verdict.level() == Level.FRESH) {
            throw new NeedsOwnJvm(verdict.why());
        }
        ClassPathLoader loader = new ClassPathLoader(request.classPath(), request.ownJars());
        try {
            loader.requireWarmSafe();
            return new ClassesProgram(request, verdict, loader, EntryPoint.find(request.mainClass(), loader));
        } catch (NeedsOwnJvm | LinkageError e) {
            loader.close();
            throw e;
        }
    }

    private static Verdict verdict(List<Path> jars, CompileCache cache) throws IOException {
        List<String> parts = new ArrayList<>(List.of(ClassesRequest.KIND));
        for (Path jar : jars) {
            parts.add(CompileCache.digest(Files.readAllBytes(jar)));
        }
        String key = CompileCache.key(parts);
        byte[] entry = cache.get(key);
        if (entry != null) {
            return Verdict.decode(new Decoder(entry));
        }
        Verdict verdict = new Scan(classesIn(jars)).verdict();
        Encoder out = new Encoder();
        verdict.encode(out);
        cache.put(key, out.toBytes());
        return verdict;
    }

    private static Map<String, byte[]> classesIn(List<Path> jars) throws IOException {
        Map<String, byte[]> classes = new HashMap<>();
        for (Path jar : jars) {
            try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(Files.newInputStream(jar)))) {
                for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    String name = entry.getName();
                    if (name.endsWith(".class")) {
                        classes.putIfAbsent(
                                name.substring(0, name.lastIndexOf('.')).replace('/', '.'), in.readAllBytes());
                    }
                }
            }
        }
        return classes;
    }
}
