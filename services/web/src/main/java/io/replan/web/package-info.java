/** The web side of the service. It shows what the engine has committed, and sends it events. */
@NullMarked
package io.replan.web;

import org.jspecify.annotations.NullMarked;
