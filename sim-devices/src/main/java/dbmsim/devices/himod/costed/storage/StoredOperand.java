package dbmsim.devices.himod.costed.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Step;
import dbmsim.devices.parts.disk.DiskFile;

/** An operand: a file for each HAF, and the steps to apply to its records as they are read. */
record StoredOperand(ImmutableList<DiskFile> files, ImmutableList<Step.Streaming> steps) {}
