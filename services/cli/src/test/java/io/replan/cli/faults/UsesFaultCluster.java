package io.replan.cli.faults;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a test class whose methods take the shared {@link FaultCluster}. These classes run last, so
 * that the cluster's processes do not slow other tests.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(FaultClusterExtension.class)
@Order(Integer.MAX_VALUE)
@DisabledOnOs(OS.WINDOWS)
@interface UsesFaultCluster {}
