package dbmsim.devices.himod;

import dbmsim.core.param.Param;

/** Processors that take the merging off the host. */
public record MergeParameters(
    @Param(
            value = "0",
            min = "0",
            max = "16",
            unit = "processors",
            doc = "Further MC68030s that screen and merge the groups which the host passes on.",
            basis = "Shin, 1996, section 4; Shin and Meltzer, HIMOD, section VI.B.")
        int processors) {}
