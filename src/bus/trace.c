/* SPDX-License-Identifier: MIT */
#include "bus/trace.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/log.h"

#define TICK 10 /* ns: the shortest time in any datasheet */
#define LEAD_IN USEC(10)
#define SIGNAL_MAX 64
#define FIRST_IDENTIFIER '%'
/* A sampled level is known only after the clock edge that it precedes. */
#define HELD_BACK 4

struct change {
	nsec_t time;
	int signal;
	bool level;
};

struct trace {
	FILE *file;
	int signal_count;
	bool started, complained;
	bool levels[SIGNAL_MAX];
	nsec_t origin;
	int64_t tick;
	struct change pending[HELD_BACK];
	size_t pending_count;
};

struct trace *trace_open(const char *path, struct error *error)
{
	struct trace *trace = calloc(1, sizeof(*trace));

	if (trace)
		trace->file = fopen(path, "we");
	if (!trace || !trace->file) {
		error_set(error, "cannot write the trace to %s: %s", path, strerror(errno));
		free(trace);
		return NULL;
	}
	fprintf(trace->file, "$timescale %d ns $end\n$scope module ledkey $end\n", TICK);
	return trace;
}

void trace_close(struct trace *trace)
{
	if (!trace)
		return;
	trace_flush(trace);
	/* Decoders need a moment after the last edge to finish its frame. */
	if (trace->started)
		fprintf(trace->file, "#%" PRId64 "\n", trace->tick + LEAD_IN / TICK);
	fclose(trace->file);
	free(trace);
}

int trace_add_signal(struct trace *trace, const char *name)
{
	if (trace->started || trace->signal_count == SIGNAL_MAX)
		return -1;
	fprintf(trace->file, "$var wire 1 %c %s $end\n", FIRST_IDENTIFIER + trace->signal_count,
		name);
	return trace->signal_count++;
}

static void write_level(struct trace *trace, int signal, bool level)
{
	trace->levels[signal] = level;
	fprintf(trace->file, "%d%c\n", level, FIRST_IDENTIFIER + signal);
}

static void start(struct trace *trace, nsec_t time)
{
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", trace->file);
	for (int signal = 0; signal < trace->signal_count; signal++)
		write_level(trace, signal, true);
	trace->origin = time - LEAD_IN;
	trace->started = true;
}

static void write_oldest(struct trace *trace)
{
	const struct change change = trace->pending[0];
	const int64_t tick = (change.time - trace->origin) / TICK;

	trace->pending_count--;
	memmove(trace->pending, trace->pending + 1, trace->pending_count * sizeof(change));
	if (trace->levels[change.signal] == change.level)
		return;
	if (tick > trace->tick) {
		trace->tick = tick;
		fprintf(trace->file, "#%" PRId64 "\n", tick);
	}
	write_level(trace, change.signal, change.level);
}

void trace_change(struct trace *trace, int signal, bool level, nsec_t time)
{
	size_t place;

	if (!trace || signal < 0)
		return;
	if (!trace->started)
		start(trace, time);
	if (trace->pending_count == HELD_BACK)
		write_oldest(trace);
	for (place = trace->pending_count++; place > 0 && trace->pending[place - 1].time > time;
	     place--)
		trace->pending[place] = trace->pending[place - 1];
	trace->pending[place] = (struct change){ time, signal, level };
}

void trace_flush(struct trace *trace)
{
	if (!trace)
		return;
	while (trace->pending_count > 0)
		write_oldest(trace);
	if (fflush(trace->file) != 0 && !trace->complained) {
		log_warning("the trace is incomplete: %s", strerror(errno));
		trace->complained = true;
	}
}
