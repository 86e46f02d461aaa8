/* The process's environment variables. */
#pragma once

/* NULL if the variable is not set. */
const char *environment_get(const char *name);

/* The same, but NULL in a program that has more privileges than the user who started it. */
const char *environment_get_trusted(const char *name);
