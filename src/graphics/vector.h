/* Points and directions in space. */
#pragma once

#include <math.h>

struct vector {
    double x, y, z;
};

/* a + times * b */
static inline struct vector vector_add(struct vector a, struct vector b, double times)
{
    return (struct vector){a.x + times * b.x, a.y + times * b.y, a.z + times * b.z};
}

static inline double vector_dot(struct vector a, struct vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vector vector_cross(struct vector a, struct vector b)
{
    return (struct vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Zero stays zero. */
static inline struct vector vector_unit(struct vector vector)
{
    double length = sqrt(vector_dot(vector, vector));
    return vector_add((struct vector){0}, vector, length > 0 ? 1 / length : 0);
}
