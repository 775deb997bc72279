//REPOS demo=${env.REPOSITORY}
//DEPS demo:integration:1

class Integrated {
    public static void main(String[] args) throws Exception {
        System.out.println(new String(Integrated.class.getResourceAsStream("integrated.txt").readAllBytes()));
    }
}
