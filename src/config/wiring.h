/* SPDX-License-Identifier: MIT */
/* A panel's wiring as the file gives it, and its compilation for one mode of the chip. */
#ifndef LEDKEY_CONFIG_WIRING_H
#define LEDKEY_CONFIG_WIRING_H

#include "config/config.h"
#include "config/pins.h"

/* A list and the line it came from; the panel's header stands in for a default. */
struct wired {
	struct pin_list list;
	struct origin origin;
};

struct wiring {
	struct wired digits;
	struct wired segments;		    /* empty: the first eight pins that the mode has */
	struct wired odd_digits[DIGIT_MAX]; /* from [digit N]; else empty */
	struct wired colon, bar;
	enum font font;
	unsigned int colon_after;
	bool transposed, rotated;
};

/* Fills in PANEL's layout for its chip and mode, and reports what does not fit them. */
void wiring_compile(const struct wiring *wiring, struct panel_config *panel, struct report *report);

#endif
