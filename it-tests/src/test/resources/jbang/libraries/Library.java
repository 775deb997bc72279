package library;

public class Library {
    public static String text() {
        return "library";
    }
}
