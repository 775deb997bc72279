//DEPS info.picocli:picocli:4.7.7 com.google.code.gson:gson:2.13.1

import com.google.gson.Gson;
import picocli.CommandLine;

@CommandLine.Command(mixinStandardHelpOptions = true)
class UsesPicocli implements Runnable {
    @CommandLine.Option(names = "--count", defaultValue = "5")
    int count;

    public static void main(String[] args) {
        System.exit(new CommandLine(new UsesPicocli()).execute(args));
    }

    @Override
    public void run() {
        System.out.println(new Gson().toJson(this));
    }
}
