package demo;

class Plugins {
    /** Fails in a module that does not declare the use. */
    static long count() {
        return java.util.ServiceLoader.load(Runnable.class).stream().count();
    }
}
