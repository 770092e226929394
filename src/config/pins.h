/* SPDX-License-Identifier: MIT */
/* Lists of pins and LEDs, separated by spaces or commas. */
#ifndef LEDKEY_CONFIG_PINS_H
#define LEDKEY_CONFIG_PINS_H

#include <stdbool.h>
#include <stddef.h>

#include "display/image.h"
#include "util/error.h"

#define PIN_LIST_MAX 256

/* A plain pin number is kept in an entry's grid. "-" is an entry of zeros; "none" has no entry. */
struct pin_list {
	struct led entries[PIN_LIST_MAX];
	size_t count;
};

enum pin_syntax {
	PINS_PLAIN = 0,
	PINS_PAIRS = 1, /* GRID.SEG */
	PINS_GAPS = 2,	/* "-" is allowed */
};

/* SYNTAX is a combination of enum pin_syntax. No entry may be there twice. */
int pin_list_parse(struct pin_list *list, const char *text, unsigned int syntax,
		   struct error *error);
void pin_list_to_image(const struct pin_list *list, struct image *image);

#endif
