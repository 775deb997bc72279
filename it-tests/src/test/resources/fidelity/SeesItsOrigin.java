public class SeesItsOrigin {
    public static void main(String[] args) {
        Runnable lambda = () -> {};
        System.out.println(lambda.getClass().getDeclaredConstructors().length);
        System.out.println(String.valueOf(SeesItsOrigin.class.getProtectionDomain()).contains("SeesItsOrigin.java"));
    }
}
