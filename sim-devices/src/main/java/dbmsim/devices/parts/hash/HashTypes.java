package dbmsim.devices.parts.hash;

import dbmsim.core.param.Plugin;
import java.util.List;

/** The hash methods of Shin and Meltzer's survey. */
public final class HashTypes implements Plugin {
  @Override
  public List<Class<? extends Record>> types() {
    return List.of(
        Mapping.class,
        MappingCoder.Additive.class,
        FoldShiftingCoder.Method.class,
        ShiftFoldLoadingCoder.Method.class,
        HuTuckerCoder.Method.class,
        ArithmeticCoder.Division.class,
        PearsonCoder.Method.class,
        DigitAnalysisCoder.Method.class,
        FoldBoundaryCoder.Method.class,
        ArithmeticCoder.Midsquare.class,
        ArithmeticCoder.Multiplicative.class,
        ArithmeticCoder.Radix.class,
        ArithmeticCoder.PseudoRandom.class);
  }
}
