/** The dashboard: HTML pages rendered on the server from Qute templates. */
@NullMarked
package io.replan.web.pages;

import org.jspecify.annotations.NullMarked;
