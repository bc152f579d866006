/** Authentication, roles, cross-site protection and rate limiting. */
@NullMarked
package io.replan.web.access;

import org.jspecify.annotations.NullMarked;
