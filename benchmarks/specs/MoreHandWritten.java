import java.util.function.Consumer;

/**
 * Three more benchmark specifications as a Java programmer would write them, with the interface of
 * {@code HandWritten}.
 */
public final class MoreHandWritten {
  /** Runs the init rule and returns the rule of every later step. */
  public static Runnable create(String name, Consumer<String> out) {
    return switch (name) {
      case "simulator" -> new Simulator(out);
      case "springs" -> new Springs(out);
      case "queens" -> new Queens(out);
      default -> throw new IllegalArgumentException("no benchmark named " + name);
    };
  }

  static final class Simulator implements Runnable {
    enum Operation { LOADI, LOAD, STORE, PLUS, MINUS, MODULO, JUMP, JUMPZERO, HALT }

    static final String PROGRAM =
        "LOAD 0 JUMPZERO 24 PLUS 6 STORE 1 LOAD 7 STORE 2 LOAD 2 JUMPZERO 16 LOAD 1 MODULO 2 STORE 3"
            + " LOAD 2 STORE 1 LOAD 3 STORE 2 JUMP 7 LOAD 4 PLUS 1 STORE 4 LOADI 0 PLUS 0 MINUS 5"
            + " STORE 0 JUMP 1 HALT 0";

    final Consumer<String> out;
    final Operation[] op = new Operation[25];
    final int[] arg = new int[25];
    final long[] mem = new long[8];
    long cycles, round;

    Simulator(Consumer<String> out) {
      this.out = out;
      String[] words = PROGRAM.split(" ");
      for (int at = 0; at < op.length; at++) {
        op[at] = Operation.valueOf(words[2 * at]);
        arg[at] = Integer.parseInt(words[2 * at + 1]);
      }
      mem[5] = 1;
    }

    public void run() {
      mem[0] = 20;
      mem[4] = 0;
      mem[6] = 1000 + round % 97;
      mem[7] = 360 + round % 7;
      int pc = 0;
      long acc = 0;
      for (boolean running = true; running; cycles++) {
        switch (op[pc]) {
          case LOADI -> acc = arg[pc++];
          case LOAD -> acc = mem[arg[pc++]];
          case STORE -> mem[arg[pc++]] = acc;
          case PLUS -> acc += mem[arg[pc++]];
          case MINUS -> acc -= mem[arg[pc++]];
          case MODULO -> acc %= mem[arg[pc++]];
          case JUMP -> pc = arg[pc];
          case JUMPZERO -> pc = acc == 0 ? arg[pc] : pc + 1;
          case HALT -> running = false;
        }
      }
      if (++round % 10 == 0) out.accept(round + ": " + mem[4] + " " + cycles);
    }
  }

  static final class Springs implements Runnable {
    static final int MASSES = 200;

    final Consumer<String> out;
    final double[] position = new double[MASSES + 2], speed = new double[MASSES + 2];
    long tick;

    Springs(Consumer<String> out) {
      this.out = out;
      for (int i = 0; i < position.length; i++) position[i] = i % 7 / 10.0;
    }

    public void run() {
      for (int part = 0; part < 4; part++, tick++) {
        for (int i = 1; i <= MASSES; i++) {
          double pull = 0.25 * (position[i - 1] + position[i + 1] - 2 * position[i]);
          speed[i] = Math.max(-1, Math.min(1, 0.999 * speed[i] + pull));
        }
        for (int i = 1; i <= MASSES; i++) position[i] += speed[i] / 2;
        position[0] = Math.abs(tick % 40 - 20) / 20.0;
      }
      if (tick % 40 != 0) return;
      double energy = 0;
      for (int i = 1; i <= MASSES; i++) energy += speed[i] * speed[i];
      out.accept(tick + ": " + (long) Math.floor(1000 * energy));
    }
  }

  static final class Queens implements Runnable {
    final Consumer<String> out;
    final boolean[] inColumn = new boolean[8], rising = new boolean[15], falling = new boolean[15];
    long found, round;

    Queens(Consumer<String> out) {
      this.out = out;
    }

    void mark(int row, int column, boolean taken) {
      inColumn[column] = rising[row + column] = falling[row - column + 7] = taken;
    }

    boolean free(int row, int column) {
      return !(inColumn[column] || rising[row + column] || falling[row - column + 7]);
    }

    void place(int row, int column) {
      mark(row, column, true);
      if (row == 7) found++;
      else for (int other = 0; other < 8; other++) if (free(row + 1, other)) place(row + 1, other);
      mark(row, column, false);
    }

    public void run() {
      place(0, (int) (round % 8));
      if (++round % 10 == 0) out.accept(round + ": " + found);
    }
  }
}
