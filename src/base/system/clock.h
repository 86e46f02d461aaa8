/* The system's clocks and its calendar. */
#pragma once

#include <time.h>

/* Seconds on a clock that is never set back. */
double clock_seconds(void);

/* Seconds that the processor has spent on this thread. */
double clock_thread_seconds(void);

/* Seconds since the start of 1970 in UTC. */
double clock_utc_seconds(void);

/* What the local wall clock shows, in seconds since it showed the start of 1970. */
double clock_local_seconds(void);

/* Between seconds since 1970 and the calendar, without a time zone. Parts that are out of range carry over.
 */
double calendar_join(struct tm parts);
struct tm calendar_split(double seconds);
