//PREVIEW

class Previews {
    public static void main(String[] args) {
        Object value = 3;
        System.out.println(switch (value) {
            case Integer number -> "a number: " + number;
            default -> "something else";
        });
    }
}
