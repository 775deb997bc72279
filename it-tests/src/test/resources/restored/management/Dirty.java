public class Dirty {
    public static void main(String[] args) throws Exception {
        Library.dirty();
    }
}
