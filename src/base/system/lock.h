/* The library's one lock. */
#pragma once

/* Calls the function while no other thread is inside this call: for starting a library that can't guard
 * itself. */
void call_under_lock(void (*function)(void));
