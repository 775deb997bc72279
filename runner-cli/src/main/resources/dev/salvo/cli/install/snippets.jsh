// A sample for the class-data archive: one snippet of each kind.
import java.time.*;
record Pair(int left, int right) {}
int sum(Pair pair) { return pair.left() + pair.right(); }
var sums = Stream.of(new Pair(1, 2)).map(pair -> sum(pair)).collect(Collectors.toList())
for (int sum : sums) println(sum + " " + args.length)
/exit 0
