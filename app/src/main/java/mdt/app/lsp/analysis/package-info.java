/** What the server says of one version of one document. */
@NullMarked
package mdt.app.lsp.analysis;

import org.jspecify.annotations.NullMarked;
