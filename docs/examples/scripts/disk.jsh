// Says how full the disk under the working directory is.
var store = Files.getFileStore(Path.of("."))
long used = store.getTotalSpace() - store.getUsableSpace()
printf("disk: %d%% used%n", 100 * used / store.getTotalSpace())
