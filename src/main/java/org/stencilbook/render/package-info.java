/** What users look at: charts, animations, typeset formulas and exported source code. */
@NullMarked
package org.stencilbook.render;

import org.jspecify.annotations.NullMarked;
