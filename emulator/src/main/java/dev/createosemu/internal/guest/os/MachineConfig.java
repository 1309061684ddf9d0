package dev.createosemu.internal.guest.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.guest.fs.StorageBudget;
import dev.createosemu.internal.time.Scheduler;
import java.util.function.ToLongFunction;

/** What all the machines of a world have in common. */
public record MachineConfig(
    Scheduler scheduler,
    Programs programs,
    CommandStubs stubs,
    ToLongFunction<Budget> budgets,
    StorageBudget storage,
    WorkingMemory workingMemory,
    String kernelRelease) {}
