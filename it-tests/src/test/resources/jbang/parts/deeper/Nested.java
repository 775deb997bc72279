package parts;

class Nested {
    static final String TEXT = "nested";
}
