/* SPDX-License-Identifier: MIT */
#ifndef LEDKEY_BENCH_BASELINE_H
#define LEDKEY_BENCH_BASELINE_H

/* Two drivers to compare ledkeyd with. They share only the thin libgpiod wrapper with it. */
#include "chip/catalogue.h"

#define BASELINE_DIGITS 4

enum baseline_style {
	BASELINE_FLOOR,	       /* the changed bytes' edges and a sample per ACK, with no delay */
	BASELINE_CONVENTIONAL, /* everything, with a fixed half period after each step */
};

struct baseline {
	enum baseline_style style;
	const struct chip_type *chip;
	struct lines lines;
	struct line *pins[BUS_PIN_COUNT];
	bool levels[BUS_PIN_COUNT];
	uint8_t digits[BASELINE_DIGITS];
};

void baseline_open(struct baseline *baseline, const char *chip, enum baseline_style style);
void baseline_close(struct baseline *baseline);
void baseline_show(struct baseline *baseline, const uint8_t digits[BASELINE_DIGITS]);

#endif
