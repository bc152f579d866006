/** Searching, sorting and paging, the same for pages and the API. */
@NullMarked
package io.replan.web.lists;

import org.jspecify.annotations.NullMarked;
