/** The paper's running example: literals and addition, with none of the standard vocabulary. */
@NullMarked
package mdt.example.paper;

import org.jspecify.annotations.NullMarked;
