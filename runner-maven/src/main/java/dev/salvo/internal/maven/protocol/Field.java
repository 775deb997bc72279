package dev.salvo.internal.maven.protocol;

/** The named parts of a {@link Packet}. */
public enum Field {
    /** Output, or the cause of an error. */
    TEXT,
    /** Why something has to go a slower way. */
    REASON,
    /** What Maven should run later: one Surefire execution, or else all that follows the tests. */
    STEP,
    /** A folder in which the extension may write. */
    FOLDER,
    INCLUDED_TAGS,
    EXCLUDED_TAGS,
    /** A value for Surefire's parameter {@code test}, or classes to add to its excludes, with a {@code !} before each. */
    TEST,
    /** Options to add to Surefire's parameter {@code argLine}. */
    ARG_LINE,

    /** A module's artifact id. */
    MODULE,
    /** A module's place in the reactor's order. */
    POSITION,
    /** The id of an execution in the POM. */
    EXECUTION,
    /** Surefire's version. */
    VERSION,
    /** The folder that holds a fork's recorded command line, environment and files. */
    RECORDING,
    /** The fork's {@code java}. */
    JAVA,
    /** Why the classes of an execution must share one fork. */
    UNSPLIT,
    /** Whether the execution's own patterns match no class. */
    EMPTY,
    /** Surefire's parameters that act outside the fork, as names and values in turn. */
    PARAMETERS,

    /** Files and folders that the build may have read. */
    INPUTS,
    /** Files and folders of the local repository that the build read. It may have downloaded them. */
    ARTIFACTS,
    /** The modules' build folders. */
    OUTPUTS,
    /** Whether the build asked a remote repository for versions, which it will do again tomorrow. */
    DAILY,
    /** The plugins' goals that wait for the tests. */
    FOLLOWERS,
    /** Whether the build was told to skip tests. */
    SKIPPED,

    CLASSES,
    /** Whether listing the classes may have left a trace that tests could notice. */
    TAINTED,
    CLASS,
    /** A class's display name. */
    CLASS_TEXT,
    /** The name of the innermost class, which Surefire reports from 3.6 on. */
    QUALIFIED_CLASS,
    NAME,
    GROUP,
    MESSAGE,
    TRACE,
    MILLIS,
    /** System properties, as names and values in turn. */
    PROPERTIES
}
