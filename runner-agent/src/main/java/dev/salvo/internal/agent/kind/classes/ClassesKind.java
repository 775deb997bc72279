package dev.salvo.internal.agent.kind.classes;

import dev.salvo.internal.agent.isolation.BytecodeScan;
import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.kind.AgentKind;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.agent.load.ClassPathLoader;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.request.ClassesRequest;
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
public final class ClassesKind implements AgentKind {
    @Override
    public Program prepare(byte[] bytes, CompileCache cache) throws IOException, NeedsOwnJvm {
        ClassesRequest request = ClassesRequest.decode(bytes);
        ScanResult scanResult = scanResult(request.ownJars(), cache);
        if (scanResult.level() == IsolationLevel.FRESH) {
            throw ClassesImage.toOwnJvm(scanResult.why(), request, scanResult, cache);
        }
        ClassPathLoader loader = new ClassPathLoader(request.classPath(), request.ownJars());
        try {
            loader.requireWarmSafe();
            return new ClassesProgram(request, scanResult, loader, EntryPoint.find(request.mainClass(), loader), cache);
        } catch (NeedsOwnJvm e) {
            loader.close();
            throw ClassesImage.toOwnJvm(String.valueOf(e.getMessage()), request, scanResult, cache);
        } catch (LinkageError e) {
            loader.close();
            throw e;
        }
    }

    private static ScanResult scanResult(List<Path> jars, CompileCache cache) throws IOException {
        List<String> parts = new ArrayList<>(List.of(ClassesRequest.KIND));
        for (Path jar : jars) {
            parts.add(Digest.of(Files.readAllBytes(jar)));
        }
        String key = CompileCache.key(parts);
        byte[] entry = cache.get(key);
        if (entry != null) {
            return ScanResult.decode(new Decoder(entry));
        }
        ScanResult scanResult = new BytecodeScan(classesIn(jars)).scanResult();
        Encoder out = new Encoder();
        scanResult.encode(out);
        cache.put(key, out.toBytes());
        return scanResult;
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
