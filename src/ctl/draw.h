/* SPDX-License-Identifier: MIT */
/* A panel as lines of terminal text. */
#ifndef LEDKEY_CTL_DRAW_H
#define LEDKEY_CTL_DRAW_H

#include <stdbool.h>
#include <stddef.h>

#include "protocol/view.h"
#include "util/buffer.h"

struct draw_style {
	bool colour; /* unlit segments are dotted in, where without it they are left out */
	bool unicode;
	size_t columns;
	const char *hotkeys; /* the letter for each key in turn, or "" */
};

void draw_view(const struct view *view, const struct draw_style *style, struct buffer *out);

#endif
