/* SPDX-License-Identifier: MIT */
/*
 * Single edges and the waits between them; private to the engine.
 *
 * A wait runs from the moment a GPIO call returns, which is never before its edge. Being
 * preempted can therefore only lengthen a pulse.
 */
#ifndef LEDKEY_BUS_EDGE_H
#define LEDKEY_BUS_EDGE_H

#include <errno.h>
#include <string.h>

#include "bus/bus.h"
#include "bus/trace.h"

static inline nsec_t edge_now(const struct bus *bus)
{
	return bus->lines->ops->now(bus->lines);
}

/* Keeps the next edge_await() from returning sooner than GAP from now. */
static inline void edge_hold_off(const struct bus *bus, nsec_t gap)
{
	if (gap > 0)
		bus->lines->quiet_until = nsec_max(bus->lines->quiet_until, edge_now(bus) + gap);
}

static inline void edge_await(const struct bus *bus)
{
	struct lines *lines = bus->lines;

	if (lines->quiet_until) {
		lines->ops->wait_until(lines, lines->quiet_until);
		lines->quiet_until = 0;
	}
}

static inline void edge_failed(struct bus *bus, struct line *line)
{
	error_set(&bus->gpio_error, "%s: %s", line->spec.text, strerror(errno));
	line->failed = true;
	bus->fault = BUS_GPIO_FAILED;
}

/* Moves a line now. A level that the line has already costs no call. */
static inline void edge_set(struct bus *bus, enum bus_pin pin, bool level)
{
	struct line *line = bus->pins[pin];

	if (line->level == level || bus->fault == BUS_GPIO_FAILED)
		return;
	bus->calls++;
	if (bus->lines->ops->set(line, level) < 0) {
		edge_failed(bus, line);
		return;
	}
	line->level = level;
	if (bus->lines->trace)
		trace_change(bus->lines->trace, line->signal, level, edge_now(bus));
}

/* Moves a line once the earlier gaps have passed, and leaves GAP after it. */
static inline void edge_step(struct bus *bus, enum bus_pin pin, bool level, nsec_t gap)
{
	edge_await(bus);
	edge_set(bus, pin, level);
	edge_hold_off(bus, gap);
}

/* Reads a line now. After a GPIO failure every line reads high. */
static inline bool edge_get(struct bus *bus, enum bus_pin pin)
{
	int level;

	if (bus->fault == BUS_GPIO_FAILED)
		return true;
	bus->calls++;
	level = bus->lines->ops->get(bus->pins[pin]);
	if (level < 0)
		edge_failed(bus, bus->pins[pin]);
	return level != 0;
}

#endif
