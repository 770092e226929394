/* SPDX-License-Identifier: MIT */
/* A configuration in the making, for setup and import to fill in and print. */
#ifndef LEDKEY_CTL_DRAFT_H
#define LEDKEY_CTL_DRAFT_H

#include <stdbool.h>
#include <stddef.h>

#include "chip/catalogue.h"
#include "display/layout.h"
#include "util/buffer.h"
#include "util/text.h"

#define DRAFT_LED_MAX 64

struct draft {
	const struct chip_type *chip;
	const struct chip_mode *mode; /* NULL leaves it to the daemon */
	char module[NAME_SIZE];	      /* if set, it stands for the chip and the wiring */
	char lines[BUS_PIN_COUNT][LINE_SPEC_SIZE];
	const char *speed; /* may be NULL */
	bool push_pull;

	bool transposed;
	enum font font;
	uint8_t digits[DIGIT_MAX];
	size_t digit_count;
	uint8_t segments[DIGIT_LED_MAX];  /* 0 where none is wired */
	struct led odd_points[DIGIT_MAX]; /* of digits whose point is not on the common pin */
	struct image colon;
	size_t colon_after; /* 0 for the default */

	struct {
		char name[NAME_SIZE];
		struct image at;
	} leds[DRAFT_LED_MAX];
	size_t led_count;
	struct {
		char name[NAME_SIZE], at[MATRIX_NAME_SIZE];
	} keys[MATRIX_POSITION_MAX];
	size_t key_count;
};

/* The LED where a digit's common pin crosses a segment's pin. */
struct led draft_crossing(const struct draft *draft, uint8_t common, uint8_t pin);
/* Adds LED to the named LED NAME, or to the colon if that is the name. Fails when full. */
bool draft_add_led(struct draft *draft, const char *name, struct led led);
void draft_write(const struct draft *draft, struct buffer *out);

#endif
