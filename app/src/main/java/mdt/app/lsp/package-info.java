/** The language server: its protocol, and when each document is checked. It is loaded on demand. */
@NullMarked
package mdt.app.lsp;

import org.jspecify.annotations.NullMarked;
