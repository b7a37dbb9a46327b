package dbmsim.devices.parts.m68k;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;

/** The processor's bus. */
public record BusParameters(
    @Param(
            value = "2 cycles",
            min = "0 cycles",
            max = "1000 cycles",
            doc = "The time to pass the bus to another master.",
            basis = "MC68030: BR, BG and BGACK take 1.5 to 3.5 clocks.")
        Delay grant,
    @Param(
            value = "true",
            doc =
                "Whether a coprocessor or a cache may read up to four words in one 2-1-1-1 burst.",
            basis = "MC68030 burst mode.")
        boolean burst) {}
