package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.simulated.fs.StorageBudget;
import dev.createosemu.internal.time.Scheduler;
import java.util.function.ToLongFunction;

/** What all the machines of a world have in common. */
public record KernelConfig(
    Scheduler scheduler,
    Programs programs,
    CommandStubs stubs,
    ToLongFunction<Budget> budgets,
    StorageBudget storage,
    WorkingMemory workingMemory,
    String kernelRelease) {}
