import java.sql.*;

/** DriverManager starts anew; the case runs twice. */
public class SetsJdbcState {
    public static void main(String[] args) throws Exception {
        System.out.println(DriverManager.getLoginTimeout() + " " + DriverManager.getLogWriter());
        DriverManager.setLoginTimeout(7);
        DriverManager.setLogWriter(new java.io.PrintWriter(System.out));
    }
}
