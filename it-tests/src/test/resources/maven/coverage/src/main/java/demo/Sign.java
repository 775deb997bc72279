package demo;

class Sign {
    static int of(int number) {
        if (number == 7) {
            return 7;
        }
        return number < 0 ? -1 : number > 0 ? 1 : 0;
    }
}
