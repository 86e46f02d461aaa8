/* Collecting findings. */
#include "page/findings.h"

#include <stdio.h>

void findings_add(struct findings *findings, enum finding_code code, struct place place, const char *format,
                  ...)
{
    struct arena *arena = findings->arena;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    place.shape = arena_string(arena, place.shape);
    place.cell = arena_string(arena, place.cell);
    place.part = arena_string(arena, place.part);
    struct finding finding = {.code = code, .place = place, .message = arena_string(arena, message)};
    (void)ARRAY_PUSH(arena, findings->list, finding);
}
