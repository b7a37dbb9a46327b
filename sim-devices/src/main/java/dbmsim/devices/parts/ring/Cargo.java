package dbmsim.devices.parts.ring;

import dbmsim.core.model.Scope;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Notation;
import java.util.function.Supplier;

/** The signals that show what a channel carries, or carried last. */
final class Cargo {
  static final byte[] NOTHING = {};
  private static final int TEXT_BITS = 128;

  private final Detail[] signals;
  private byte[] from = NOTHING;
  private byte[] to = NOTHING;
  private byte[] key = NOTHING;
  private int tag;

  Cargo(Scope channel) {
    signals =
        new Detail[] {
          text(channel, "from", "The sender of the latest transfer.", () -> from),
          text(channel, "to", "Its receiver.", () -> to),
          text(channel, "key", "The first 16 characters of its tuple's key.", () -> key),
          channel.detail(
              "tag",
              Integer.SIZE,
              Notation.DECIMAL,
              "The bucket that its tuple was hashed to, from 0, before any tuning.",
              words -> words[0] = tag)
        };
  }

  void load(Ring.Station sender, Ring.Station receiver, byte[] newKey, int newTag) {
    for (Detail signal : signals) {
      signal.touch();
    }
    from = sender.module;
    to = receiver.module;
    key = newKey;
    tag = newTag;
  }

  private static Detail text(Scope scope, String name, String description, Supplier<byte[]> text) {
    return scope.detail(name, TEXT_BITS, Notation.TEXT, description, Detail.text(text));
  }
}
