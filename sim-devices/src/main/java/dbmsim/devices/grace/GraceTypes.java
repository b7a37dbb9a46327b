package dbmsim.devices.grace;

import dbmsim.core.param.Plugin;
import dbmsim.devices.grace.cellular.CellularDesign;
import dbmsim.devices.grace.cellular.IntraBucketDesign;
import dbmsim.devices.grace.processing.HashProcessor;
import dbmsim.devices.grace.processing.SortingProcessor;
import dbmsim.devices.parts.bubble.BubbleParameters;
import dbmsim.devices.parts.ram.RamBanks;
import java.util.List;

/** The bank machines, and the types of their parts. */
public final class GraceTypes implements Plugin {
  @Override
  public List<Class<? extends Record>> types() {
    return List.of(
        GraceDesign.class,
        ConvergingDesign.class,
        IntraBucketDesign.class,
        CellularDesign.class,
        BubbleParameters.class,
        RamBanks.class,
        SortingProcessor.class,
        HashProcessor.class);
  }
}
