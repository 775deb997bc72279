/** A plain script, whose concatenations are linked ahead where they can be. */
public class JoinsStrings {
    record Loud() {
        @Override
        public String toString() {
            throw new IllegalStateException("in toString");
        }
    }

    JoinsStrings(String text) {
        System.out.println(text);
    }

    JoinsStrings(int first, char second) {
        this("before the constructor: " + first + (first > 0 ? "<" + second : ""));
    }

    public static void main(String[] args) {
        byte b = -1;
        short s = 2;
        char c = '\u00e9';
        long l = Long.MIN_VALUE;
        float f = 0.1f;
        double d = -0.0;
        boolean z = true;
        String none = null;
        String empty = "";
        int i = 0;
        System.out.println("all: " + b + s + c + l + f + d + z + none + i++ + i++ + '\u20ac');
        System.out.println("some: " + c + none + i++ + i++ + '\u20ac');
        System.out.println(("tags \1 and \2: " + i).length());
        System.out.println("" + z == "true");
        System.out.println(i + "" == "4");
        System.out.println(("" + empty == empty) + " " + (empty + empty == "") + " " + ("" + empty + empty == ""));
        System.out.println(new JoinsStrings(1, c) != null);
        try {
            System.out.println("an object: " + new Loud());
        } catch (IllegalStateException e) {
            e.printStackTrace();
        }
        System.out.println("length " + i + ": " + none.length());
    }
}
