/* The temporary file of the output that is being written, which a signal or the watchdog removes. */
#pragma once

/* From now on, a signal that ends the process removes the file first. */
void unfinished_catch_signals(void);

/* The path has to last until it is replaced. NULL says that no output is being written. */
void unfinished_set(const char *path);
const char *unfinished_path(void);

/* Safe in a signal handler. */
void unfinished_remove(void);
