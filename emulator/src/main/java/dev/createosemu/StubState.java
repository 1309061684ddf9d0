package dev.createosemu;

/**
 * A command stub or URL stub, and how it has fared.
 *
 * @param description for people to read; its form may change
 * @param uses how many commands or requests it has answered
 * @param active whether it can still answer, which it cannot once its {@code times} are spent
 * @param nearMiss the latest command or request that no stub answered and that came closest to this
 *     one, with the difference, for people to read; {@code ""} if there was none
 */
public record StubState(String description, long uses, boolean active, String nearMiss) {}
