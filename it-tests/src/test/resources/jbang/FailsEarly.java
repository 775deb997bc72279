///usr/bin/env jbang "$0" "$@" ; exit $?

class FailsEarly {
    static final int VALUE = fail();

    static int fail() {
        System.out.println("initializing");
        throw new IllegalStateException("too early");
    }

    public static void main(String[] args) {}
}
