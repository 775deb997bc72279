//DEPS org.apache.logging.log4j:log4j-core:2.25.2
//FILES log4j2.properties
//COMPILE_OPTIONS -proc:none

class UsesLog4j {
    public static void main(String[] args) {
        org.apache.logging.log4j.LogManager.getLogger().error("by log4j");
    }
}
