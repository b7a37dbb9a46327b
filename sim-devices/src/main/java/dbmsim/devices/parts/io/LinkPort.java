package dbmsim.devices.parts.io;

import dbmsim.core.StalledException;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.machine.Cost;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.m68k.Peripheral;

/**
 * A processor's end of a {@link Link}. Its registers are {@code struct port} in link.h.
 *
 * <p>It sends one message at a time. Those that arrive go end to end into a window of memory that
 * the program has opened. After one that does not fit, it refuses all until another window is
 * opened, and their senders wait.
 */
public final class LinkPort implements Peripheral {
  static final int TO = 0;
  static final int TAG = 4;
  static final int RECORD = 8;
  static final int WORDS = 12;
  static final int LIMIT = 16;
  static final int ARRIVED = 20;
  static final int REFUSED = 24;

  /** Its engine and seven registers. */
  public static final Cost COST = Dma.COST.plus(Cost.register(7L * Integer.SIZE));

  private static final int MOST_WORDS = 1 << 24;

  private final Kernel kernel;
  private final Link link;
  private final Dma dma;
  private final Signals signals;
  private int to;
  private int tag;
  private int record;
  private int limit;
  private int arrived;
  private int refused;
  private boolean sending;
  private boolean receiving;

  /**
   * What a port tells its processor.
   *
   * @param sent is up while the port has no message to send
   * @param arrived rises with a message or a refusal, and stays up until the program has seen to it
   */
  public record Signals(InterruptController.Input sent, InterruptController.Input arrived) {}

  /** Makes the link's next port, which is a master of this name on the bus. */
  public LinkPort(Kernel kernel, String name, Link link, Bus bus, Signals signals) {
    this.kernel = kernel;
    this.link = link;
    this.signals = signals;
    dma =
        new Dma(
            kernel,
            name,
            bus,
            new Dma.Owner() {
              @Override
              public void granted() {
                link.advance();
              }

              @Override
              public void moved(int words) {
                link.moved(LinkPort.this, words);
              }
            });
    signals.sent().set(true);
    link.attach(this);
  }

  @Override
  public int read(int offset) {
    if (offset == ARRIVED) {
      signals.arrived().set(refused != 0);
      return arrived;
    }
    return offset == REFUSED ? refused : 0;
  }

  @Override
  public void write(int offset, int word) {
    switch (offset) {
      case TO -> to = word;
      case TAG -> tag = word;
      case RECORD -> record = word;
      case WORDS -> send(word);
      case LIMIT -> limit = word;
      case ARRIVED -> open(word);
      default -> throw misuse("it has no register to write at offset " + offset);
    }
  }

  private void send(int words) {
    LinkPort receiver = link.port(to);
    if (receiver == null || receiver == this) {
      throw misuse("there is no other port " + to + " to send to");
    } else if (sending) {
      throw misuse("its last message has not been sent");
    } else if (words < 0 || words > MOST_WORDS) {
      throw misuse("a record cannot have " + words + " words");
    }
    sending = true;
    signals.sent().set(false);
    link.submit(new Link.Message(this, receiver, tag, record, 1 + words));
  }

  private void open(int window) {
    if (receiving) {
      throw misuse("a message is arriving in its last window");
    }
    arrived = window;
    refused = 0;
    signals.arrived().set(false);
    link.advance();
  }

  /** Sets aside room for a message, or refuses it. */
  boolean admits(int words) {
    if (refused == 0 && words * Memory.WORD > limit - arrived) {
      refused = words * Memory.WORD;
      signals.arrived().set(true);
    }
    receiving = refused == 0;
    return receiving;
  }

  int nextAddress() {
    return arrived;
  }

  void received(int words) {
    receiving = false;
    arrived += words * Memory.WORD;
    signals.arrived().set(true);
  }

  void sent() {
    sending = false;
    signals.sent().set(true);
  }

  Dma dma() {
    return dma;
  }

  private StalledException misuse(String cause) {
    return new StalledException(dma + " got a bad command at cycle " + kernel.now() + ": " + cause);
  }
}
