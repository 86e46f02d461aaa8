/* De Boor's algorithm, and cubic curves through its points. */
#include "graphics/spline.h"

#include "base/number.h"

enum { HIGHEST_DEGREE = 25 };

struct curve {
    const struct spline *spline;
    size_t degree;
};

static double knot_at(const struct curve *curve, size_t index)
{
    const struct spline *spline = curve->spline;
    if (index >= spline->points.count)
        return spline->last_knot;
    /* The curve starts at the first control point, so the first knot counts once more than the degree. */
    return spline->points.items[index <= curve->degree ? 0 : index].knot;
}

static struct point evaluate(const struct curve *curve, size_t span, double t)
{
    size_t degree = curve->degree;
    struct spline_point d[HIGHEST_DEGREE + 1];
    for (size_t j = 0; j <= degree; j++) {
        d[j] = curve->spline->points.items[span - degree + j];
        d[j].at = point_scale(d[j].at, d[j].weight);
    }

    for (size_t r = 1; r <= degree; r++)
        for (size_t j = degree; j >= r; j--) {
            double low = knot_at(curve, span - degree + j);
            double high = knot_at(curve, span + 1 + j - r);
            double share = 0;
            if (high > low)
                share = (t - low) / (high - low);
            d[j].at = point_mix(d[j - 1].at, d[j].at, share);
            d[j].weight = mix(d[j - 1].weight, d[j].weight, share);
        }
    return point_scale(d[degree].at, d[degree].weight != 0 ? 1 / d[degree].weight : 1);
}

/* The control point next to `near`, from the four points in their order from that end. */
static struct point control_point(struct point near, struct point inner, struct point outer, struct point far)
{
    return POINT((-5 * near.x + 18 * inner.x - 9 * outer.x + 2 * far.x) / 6,
                 (-5 * near.y + 18 * inner.y - 9 * outer.y + 2 * far.y) / 6);
}

/* The cubic through four evenly spaced points: exact where the spline is a polynomial of degree 3 or less. */
static void trace_piece(const struct curve *curve, size_t span, double from, double to, struct path *path)
{
    struct point p[4];
    for (int i = 0; i < 4; i++)
        p[i] = evaluate(curve, span, mix(from, to, i / 3.0));

    if (curve->degree == 1)
        path_line(path, p[3]);
    else
        path_curve(path, control_point(p[0], p[1], p[2], p[3]), control_point(p[3], p[2], p[1], p[0]), p[3]);
}

void spline_trace(const struct spline *spline, struct path *path)
{
    size_t count = spline->points.count;
    size_t segments = path->segments.count;
    if (count < 2)
        return;

    struct curve curve = {.spline = spline,
                          .degree =
                              (size_t)clamp(spline->degree, 1, fmin(HIGHEST_DEGREE, (double)count - 1))};
    for (size_t span = curve.degree; span < count && context_tick(path->arena->context); span++) {
        double low = knot_at(&curve, span);
        double high = knot_at(&curve, span + 1);
        if (high <= low)
            continue;
        bool is_exact = curve.degree <= 3;
        for (size_t j = span - curve.degree; j < span; j++)
            is_exact &= spline->points.items[j].weight == spline->points.items[span].weight;
        int pieces = is_exact ? 1 : 4;
        for (int i = 0; i < pieces; i++)
            trace_piece(&curve, span, mix(low, high, (double)i / pieces), mix(low, high, (i + 1.0) / pieces),
                        path);
    }
    if (path->segments.count == segments)
        path_line(path, ARRAY_LAST(spline->points)->at);
}
