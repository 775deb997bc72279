package dev.salvo.cli.options;

import java.util.List;

/** Options that the help lists under one heading. */
public record Group(String title, List<Flag> flags) {}
