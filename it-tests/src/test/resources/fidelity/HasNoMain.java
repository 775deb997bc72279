/** The launcher's own complaint is the result. */
public class HasNoMain {}
