/** The texts that an editor has open or that lie on the disk, and the features among them. */
@NullMarked
package mdt.app.lsp.document;

import org.jspecify.annotations.NullMarked;
