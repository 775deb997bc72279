package dev.salvo.it;

import dev.salvo.internal.protocol.ProcessTable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Marks a test of something that Salvo can do only with Linux's {@code /proc}. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledOnOs(OS.LINUX)
@DisabledIfSystemProperty(named = ProcessTable.PORTABLE_PROPERTY, matches = "true")
@interface NeedsProc {}
