package dbmsim.devices.parts.m68k;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Size;

/** Main memory. */
public record MemoryParameters(
    @Param(
            value = "2 GiB",
            min = "64 KiB",
            max = "2 GiB",
            doc = "Its size. Without disks, relations, hash tables and results must all fit.",
            basis =
                "Assumed: Shin and Meltzer, HIMOD, section II.D, take both relations to fit in main"
                    + " memory.")
        Size size,
    @Param(
            value = "0",
            min = "0",
            max = "1000",
            unit = "cycles",
            doc = "Cycles added to the transfer of each word.",
            basis = "Assumed: static RAM, as the MC68030's timing tables take it.")
        int waitStates,
    @Param(
            value = "1",
            min = "1",
            max = "24",
            unit = "ports",
            doc =
                "Its ports, each with a bus. The host, the back-ends and the merge processors are"
                    + " dealt to them in turn.",
            basis =
                "Shin and Meltzer, HIMOD, section IV.A, have one bus. Further ports are taken never"
                    + " to conflict.")
        int ports) {}
