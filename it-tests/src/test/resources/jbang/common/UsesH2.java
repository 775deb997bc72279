//DEPS com.h2database:h2:2.3.232

import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;

class UsesH2 {
    public static void main(String[] args) throws Exception {
        Statement statement = DriverManager.getConnection("jdbc:h2:mem:demo").createStatement();
        statement.execute("create table t (x int); insert into t values (1)");
        ResultSet rows = statement.executeQuery("select count(*) from t");
        rows.next();
        System.out.println("rows: " + rows.getInt(1));
    }
}
