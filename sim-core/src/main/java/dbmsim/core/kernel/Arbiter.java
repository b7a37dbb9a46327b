package dbmsim.core.kernel;

/**
 * Shares one resource among masters, first come first served. Requests of one cycle are served in
 * the kernel's order. A master with one request at a time can therefore never starve another.
 *
 * <p>A request states how long it will hold the resource, so its start is known at once and the
 * arbiter needs no events of its own. The resource stays with its last master; passing it to
 * another takes the handover time.
 */
public final class Arbiter {
  private final Kernel kernel;
  private final long handover;
  private long freeAt;
  private int owner;

  /** The resource starts with master 0. */
  public Arbiter(Kernel kernel, long handover) {
    this.kernel = kernel;
    this.handover = handover;
  }

  /** Books the resource for {@code cycles}, and gives the cycles to wait until that turn begins. */
  public long request(int master, long cycles) {
    long start = Math.max(kernel.now(), freeAt) + (master == owner ? 0 : handover);
    owner = master;
    freeAt = start + cycles;
    return start - kernel.now();
  }

  /** The cycle at which the last booked turn ends. */
  public long freeAt() {
    return freeAt;
  }
}
