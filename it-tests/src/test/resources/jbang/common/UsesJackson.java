//DEPS com.fasterxml.jackson.core:jackson-databind:2.23.0

class UsesJackson {
    record Point(int x) {}

    public static void main(String[] args) throws Exception {
        System.out.println(new com.fasterxml.jackson.databind.ObjectMapper().writeValueAsString(new Point(1)));
    }
}
