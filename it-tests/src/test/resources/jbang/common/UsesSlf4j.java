//DEPS org.slf4j:slf4j-simple:2.0.17

class UsesSlf4j {
    public static void main(String[] args) {
        System.setProperty("org.slf4j.simpleLogger.logFile", "System.out");
        System.setProperty("org.slf4j.simpleLogger.showThreadName", "false");
        org.slf4j.LoggerFactory.getLogger("demo").info("by slf4j");
    }
}
