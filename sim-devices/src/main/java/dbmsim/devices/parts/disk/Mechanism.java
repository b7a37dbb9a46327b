package dbmsim.devices.parts.disk;

import dbmsim.core.kernel.Reason;

/** What a {@link Disk} needs to know of its moving parts: their size, and the time they take. */
public interface Mechanism {
  long tracks();

  int trackBytes();

  /** Insists that the disk has this track. */
  default void requireTrack(long track) {}

  /** Declares the parameters that govern the three stages of a transfer. */
  default void govern(Reason seeking, Reason rotating, Reason moving) {}

  /** Moves the arm to a track, and gives the cycles that this takes. */
  long seek(int track);

  /** The cycles from cycle {@code now} until byte {@code offset} of a track reaches the head. */
  long cyclesUntil(int offset, long now);

  /** The cycles in which so many bytes of one track, from {@code offset} on, pass the head. */
  long cyclesToPass(int offset, int bytes);
}
