/** Which sites to keep, close or expand, and who serves whom (Pornnoparat 2016). */
@NullMarked
package io.replan.design.warehouses;

import org.jspecify.annotations.NullMarked;
