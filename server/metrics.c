/* Counters, in the text format of Prometheus. */
#include "server.h"

#include <inttypes.h>
#include <string.h>

enum MHD_Result answer_metrics(struct request *request)
{
    struct cache_figures figures = cache_figures(request->server->cache);
    struct feed_figures feeds = feeds_figures(request->server->feeds);
    const struct {
        const char *name, *help;
        uint64_t value;
    } metrics[] = {
        {"cache_hits_total", "Look-ups that found a fresh result.", figures.hits},
        {"cache_misses_total", "Look-ups that had to wait, or were refused.", figures.misses},
        {"jobs_total", "Pictures, extracts, summaries and lists made.", figures.jobs},
        {"job_failures_total", "Those that ended in an error.", figures.job_failures},
        {"refreshes_total", "Drawings refreshed from their sources.", figures.refreshes},
        {"refresh_failures_total", "Refreshes and readings of sources that ended in an error.",
         figures.refresh_failures + feeds.failures},
        {"source_reads_total", "Readings of sources, each for all the drawings that share it.",
         feeds.fetches},
        {"source_reads_running", "Readings under way.", feeds.running},
        {"source_bytes", "The size of the sources' last good rows.", feeds.bytes},
        {"cache_bytes", "The size of what is kept.", figures.bytes},
        {"cache_entries", "Results kept or under way.", figures.entries},
        {"jobs_queued", "Jobs that wait for a worker.", figures.queued},
        {"jobs_running", "Workers at work.", figures.running},
    };
    char text[4096];
    FILE *out = fmemopen(text, sizeof text, "w");
    if (!out)
        return MHD_NO;

    for (size_t i = 0; i < COUNT_OF(metrics); i++) {
        const char *name = metrics[i].name;
        const char *type = strstr(name, "_total") ? "counter" : "gauge"; /* Prometheus's convention. */
        fprintf(out, "# HELP limn_%s %s\n", name, metrics[i].help);
        fprintf(out, "# TYPE limn_%s %s\n", name, type);
        fprintf(out, "limn_%s %" PRIu64 "\n", name, metrics[i].value);
    }

    fputs("# HELP limn_responses_total Responses, by their class.\n# TYPE limn_responses_total counter\n",
          out);
    for (int hundreds = 2; hundreds < STATUS_CLASSES; hundreds++)
        fprintf(out, "limn_responses_total{status=\"%dxx\"} %" PRIu64 "\n", hundreds,
                (uint64_t)request->server->answers[hundreds]);
    fclose(out);
    return answer_text(request, "text/plain; version=0.0.4", text);
}
