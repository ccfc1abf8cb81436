import java.net.*;
import java.nio.file.*;
import java.text.MessageFormat;
import java.util.*;
import java.util.function.IntFunction;

/** Prints a line for each workload: its name, the median nanoseconds of a step, and a hash of its first results. */
public class Bench {
  static long sink;

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    int messages = Integer.parseInt(args[1]), checked = Integer.parseInt(args[2]);
    String[] keys = Files.readAllLines(folder.resolve("keys")).stream().map(String::intern).toArray(String[]::new);
    String[] names = Files.readAllLines(folder.resolve("names")).toArray(String[]::new);
    int[] counts = Files.readAllLines(folder.resolve("counts")).stream().mapToInt(Integer::parseInt).toArray();
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null);
    ResourceBundle bundle = ResourceBundle.getBundle("Messages", Locale.GERMAN, loader);

    String[] twos = new String[messages], plurals = new String[messages];
    Map<String, MessageFormat> parsed = new HashMap<>();
    for (int i = 0; i < messages; i++) {
      for (String key : List.of(twos[i] = "two" + i, plurals[i] = "plural" + i)) {
        parsed.put(key, new MessageFormat(bundle.getString(key), Locale.GERMAN));
      }
    }
    run("string", checked, i -> bundle.getString(keys[i % keys.length]));
    run("lookup", checked, i -> ResourceBundle.getBundle("Messages", Locale.GERMAN, loader).getString(keys[i % keys.length]));
    run("two", checked, i -> parsed.get(twos[i % messages]).format(new Object[] {names[i & 1023], names[(i >> 3) & 1023]}));
    run("plural", checked, i -> parsed.get(plurals[i % messages]).format(new Object[] {counts[i & 65535]}));
  }

  static void run(String name, int checked, IntFunction<String> step) {
    int hash = 0;
    for (int i = 0; i < checked; i++) hash = hash * 31 + step.apply(i).hashCode();
    double[] times = new double[15];
    for (int round = -10; round < times.length; round++) {
      long start = System.nanoTime();
      for (int i = 0; i < 100_000; i++) sink += step.apply(i).length();
      if (round >= 0) times[round] = (System.nanoTime() - start) / 1e5;
    }
    Arrays.sort(times);
    System.out.println(name + " " + times[times.length / 2] + " " + hash);
  }
}
