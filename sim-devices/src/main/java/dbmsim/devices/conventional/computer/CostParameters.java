package dbmsim.devices.conventional.computer;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;

/** The processor's speed. The defaults are the paper's estimates for a VAX 11/750. */
public record CostParameters(
    @Param(
            value = "vax-750",
            doc = "The processor. It supplies those keys of this section that are not set.",
            basis =
                "Bratbergsengen, 1984, estimates the VAX 11/750. The MC68030 is measured on HIMOD's"
                    + " executed host, in cycles, with 32-bit integer keys.")
        CostPreset preset,
    @Param(
            value = "0.25 ms",
            min = "0 ms",
            max = "1 s",
            doc = "Computing one hash of a key.",
            basis = "Bratbergsengen, 1984: th.",
            when = "algorithm is not sort-merge or sort_filters is true")
        Delay hash,
    @Param(
            value = "0.25 ms",
            min = "0 ms",
            max = "1 s",
            doc = "Comparing two keys, or a field with a constant.",
            basis = "Bratbergsengen, 1984: tc.")
        Delay compare,
    @Param(
            value = "0.1 ms",
            min = "0 ms",
            max = "1 s",
            doc = "Moving a record, or applying it to its group.",
            basis = "Bratbergsengen, 1984: tm.")
        Delay move,
    @Param(
            value = "0 ms",
            min = "0 ms",
            max = "1 s",
            doc = "What each byte of a record adds to moving it, and so to entering it.",
            basis = "Bratbergsengen, 1984, has one record length, and one time for a move.")
        Delay movePerByte,
    @Param(
            value = "0.5 ms",
            min = "0 ms",
            max = "1 s",
            doc = "Entering a record in a hash list, its hash and its move included.",
            basis = "Bratbergsengen, 1984: te.",
            when = "algorithm is not sort-merge")
        Delay enter,
    @Param(
            value = "0.1 ms",
            min = "0 ms",
            max = "1 s",
            doc = "What each computed column of an aggregate adds to applying a record.",
            basis = "Assumed: as long as a move. Bratbergsengen, 1984, has no aggregates.")
        Delay accumulate,
    @Param(
            value = "0.25 ms",
            min = "0 ms",
            max = "1 s",
            doc = "An addition, a subtraction or a rounding in an expression.",
            basis =
                "Assumed: as long as a comparison of keys, since both are mostly reading the"
                    + " fields.")
        Delay add,
    @Param(
            value = "0.35 ms",
            min = "0 ms",
            max = "1 s",
            doc = "A multiplication in an expression.",
            basis = "Assumed: an addition and a move.")
        Delay multiply,
    @Param(
            value = "1 ms",
            min = "0 ms",
            max = "1 s",
            doc = "A division in an expression, or turning a date into days or back.",
            basis = "Assumed: four additions.")
        Delay divide,
    @Param(
            value = "0.01 ms",
            min = "0 ms",
            max = "1 s",
            doc = "Each byte of text that an expression searches, changes or reads a number from.",
            basis = "Assumed: six instructions of a VAX 11/750.")
        Delay scanPerByte) {}
