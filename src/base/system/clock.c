/* Clocks and the calendar through POSIX. */
#include "base/system/clock.h"

static double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double clock_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double clock_thread_seconds(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

double clock_utc_seconds(void)
{
    return (double)time(NULL);
}

double clock_local_seconds(void)
{
    time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    return (double)(now + local.tm_gmtoff);
}

double calendar_join(struct tm parts)
{
    return (double)timegm(&parts);
}

struct tm calendar_split(double seconds)
{
    time_t whole = (time_t)seconds;
    struct tm parts = {0};
    gmtime_r(&whole, &parts);
    return parts;
}
