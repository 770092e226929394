/* SPDX-License-Identifier: MIT */
/* LEDs as the chip's pins see them. */
#ifndef LEDKEY_DISPLAY_IMAGE_H
#define LEDKEY_DISPLAY_IMAGE_H

#include <stdbool.h>
#include <stdint.h>

#define IMAGE_GRIDS 16
#define IMAGE_SEGMENTS 16

/* Numbered from 1, like the pins. All zero where nothing is wired. */
struct led {
	uint8_t grid, segment;
};

/* A set of LEDs: bit n of a grid's word is SEG n+1. */
struct image {
	uint16_t grids[IMAGE_GRIDS];
};

/* Both pass over an LED that is not wired. */
void image_add(struct image *image, struct led led);
bool image_has(const struct image *image, struct led led);
void image_merge(struct image *image, const struct image *other);
bool image_overlaps(const struct image *a, const struct image *b);
bool image_is_empty(const struct image *image);

#endif
