/* SPDX-License-Identifier: MIT */
/* What the terminal can do, and taking it over for a live picture. */
#ifndef LEDKEY_CTL_TERMINAL_H
#define LEDKEY_CTL_TERMINAL_H

#include <stdbool.h>
#include <termios.h>

#include "ctl/draw.h"

struct terminal {
	struct termios saved;
	bool has_keyboard;
};

/* Whether standard output can be redrawn in place. */
bool terminal_is_live(void);
/* Sets all but the hotkeys. */
void terminal_style(struct draw_style *style);
void terminal_enter(struct terminal *terminal);
void terminal_leave(const struct terminal *terminal);
/* Replaces what the screen shows. */
void terminal_paint(const char *picture);

#endif
