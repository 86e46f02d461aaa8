/* The lock through POSIX threads. */
#include "base/system/lock.h"

#include <pthread.h>

void call_under_lock(void (*function)(void))
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    function();
    pthread_mutex_unlock(&lock);
}
