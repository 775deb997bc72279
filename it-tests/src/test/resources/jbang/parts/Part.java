//SOURCES deeper/Nested.java
package parts;

public class Part {
    public static String text() {
        return "part, " + Nested.TEXT;
    }
}
