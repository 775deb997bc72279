package dev.salvo.internal.os;

/** Extensions, in whichever case a file system or an editor has left them. */
public final class FileNames {
    private FileNames() {}

    public static boolean hasExtension(String name, String extension) {
        return name.regionMatches(true, name.length() - extension.length(), extension, 0, extension.length());
    }
}
