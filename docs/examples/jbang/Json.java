///usr/bin/env jbang "$0" "$@" ; exit $?
//DEPS com.google.code.gson:gson:2.13.1

import com.google.gson.Gson;

class Json {
    public static void main(String[] args) {
        System.out.println(new Gson().toJson(args));
    }
}
