package dbmsim.devices.storage;

import com.google.common.collect.ImmutableList;
import dbmsim.core.plan.Step;

/** An operand: a file for each HAF, and the steps to apply to its records as they are read. */
record Input(ImmutableList<BlockFile> files, ImmutableList<Step.Streaming> steps) {}
