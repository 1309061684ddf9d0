package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.simulated.fs.StorageBudget;
import dev.createosemu.internal.time.Scheduler;
import java.util.function.ToLongFunction;

/**
 * What all the kernels of a world have in common.
 *
 * @param clockStandsStill whether time passes only when a test says so
 */
public record KernelConfig(
    Scheduler scheduler,
    boolean clockStandsStill,
    Programs programs,
    CommandStubs stubs,
    ToLongFunction<Budget> budgets,
    StorageBudget storage,
    WorkingMemory workingMemory,
    String kernelRelease) {}
