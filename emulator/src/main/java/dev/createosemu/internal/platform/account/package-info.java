/** Accounts: keys, credit, plans and caps. */
@NullMarked
package dev.createosemu.internal.platform.account;

import org.jspecify.annotations.NullMarked;
