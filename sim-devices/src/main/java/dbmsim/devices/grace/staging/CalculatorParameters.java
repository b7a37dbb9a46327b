package dbmsim.devices.grace.staging;

import dbmsim.core.param.Param;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Rate;

/** How fast the filter processors and the tuple manipulation units work out expressions. */
public record CalculatorParameters(
    @Param(
            value = "2 us",
            min = "0 us",
            max = "1 s",
            doc = "Starting one operation of an expression.",
            basis = "Assumed: ten microinstructions of 200 ns.")
        Delay setup,
    @Param(
            value = "3 MB/s",
            min = "1 kB/s",
            max = "1 GB/s",
            doc =
                "The characters that an operation takes. A product takes one for each pair of"
                    + " digits, a quotient 16 for each digit, and a date 4 for each character.",
            basis = "Assumed: a character at a time, as fast as the sorter.")
        Rate rate) {}
