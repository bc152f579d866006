/** The running service: how quickly it takes in events, and how soon a disruption brings orders. */
@NullMarked
package io.replan.benchmarks.service;

import org.jspecify.annotations.NullMarked;
