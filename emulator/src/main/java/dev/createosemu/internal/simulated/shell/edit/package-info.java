/** Line editing and history at a prompt, as GNU Readline gives them to bash. */
@NullMarked
package dev.createosemu.internal.simulated.shell.edit;

import org.jspecify.annotations.NullMarked;
