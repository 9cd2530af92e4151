/** Results as Tablesaw tables and CSV files, and users' tables and files as profiles. */
@NullMarked
package org.stencilbook.table;

import org.jspecify.annotations.NullMarked;
