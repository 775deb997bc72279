//MODULE demo.modular
package modular;

public class Modular {
    public static void main(String[] args) {
        System.out.println("module-info: " + (Modular.class.getResource("/module-info.class") != null));
        System.out.println(Modular.class.getModule().getName());
    }
}
