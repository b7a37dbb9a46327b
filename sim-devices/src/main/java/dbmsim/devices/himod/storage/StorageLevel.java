package dbmsim.devices.himod.storage;

import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.m68k.BusParameters;

/**
 * The hardware of a machine that filters at its disks, whichever model runs on it.
 *
 * @param memory the size of the host's main memory
 */
public record StorageLevel(
    Frequency clock,
    BusParameters bus,
    Size memory,
    Rate channel,
    Rate exchange,
    HafParameters hafs,
    DiskGeometry disk) {}
