/* SPDX-License-Identifier: MIT */
/* One thing to show, and what it looks like at a given age. */
#ifndef LEDKEY_DISPLAY_CONTENT_H
#define LEDKEY_DISPLAY_CONTENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "display/layout.h"
#include "display/typeset.h"
#include "util/clock.h"

#define BLINK_PHASE MSEC(500)

enum content_kind {
	CONTENT_BLANK,
	CONTENT_TEXT,
	CONTENT_CLOCK,
	CONTENT_RAW,   /* a segment pattern per digit */
	CONTENT_LEVEL, /* a bar graph */
	CONTENT_GRIDS, /* a word per grid, past the layout */
};

struct content {
	enum content_kind kind;
	char text[TEXT_SIZE]; /* the text, or the clock's format */
	uint16_t words[DIGIT_MAX];
	unsigned int percent;
	enum align align;
	bool blink;
	nsec_t scroll_step; /* above zero for a text or a clock */
};

const char *content_kind_name(enum content_kind kind);
bool content_equal(const struct content *a, const struct content *b);
/* Fails with a sentence about whatever the panel has to leave out. */
int content_check(const struct content *content, const struct layout *layout, struct error *error);
/* How long one pass of a scrolling text takes; 0 if it stands still. */
nsec_t content_scroll_time(const struct content *content, const struct layout *layout);
/* WALL is read only for a clock. Returns the age at which the image next changes, or NEVER. */
nsec_t content_draw(const struct content *content, const struct layout *layout, nsec_t age,
		    const struct wall_time *wall, struct image *image);

#endif
