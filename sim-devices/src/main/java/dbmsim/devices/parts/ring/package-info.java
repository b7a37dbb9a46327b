/**
 * Time-division, multi-channel ring buses (Kitsuregawa et al., 1983, section 4.2). Read {@link
 * Ring} first.
 *
 * <p>Each module has a {@link Ring.Station}. A sender books a {@link Ring.Transfer} to another
 * station, waits for its slot and begins it. The ring works out when the last byte arrives, and the
 * sender delivers the tuple for that cycle.
 *
 * <p>The paper gives no figures or protocol. Here a transfer holds its channel all the way round
 * the ring, so a slot is not used again beyond the receiver.
 */
@NullMarked
package dbmsim.devices.parts.ring;

import org.jspecify.annotations.NullMarked;
