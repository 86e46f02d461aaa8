/* The three GNU string functions that limn uses. Where the C library lacks one, the build defines LACKS_ and
 * its name, and the plain version here takes its place. */
#pragma once

#include <string.h>

void *plain_memmem(const void *data, size_t size, const void *wanted, size_t wanted_size);
char *plain_strcasestr(const char *text, const char *wanted);
char *plain_strchrnul(const char *text, int wanted);

#ifdef LACKS_MEMMEM
#define memmem plain_memmem
#endif

#ifdef LACKS_STRCASESTR
#define strcasestr plain_strcasestr
#endif

#ifdef LACKS_STRCHRNUL
#define strchrnul plain_strchrnul
#endif
