/** Plans for a copy of the status. Nothing here can publish. */
@NullMarked
package io.replan.web.whatif;

import org.jspecify.annotations.NullMarked;
