/* SPDX-License-Identifier: MIT */
#include "display/image.h"

#include <stddef.h>

#include "util/macros.h"

void image_add(struct image *image, struct led led)
{
	if (led.grid)
		image->grids[led.grid - 1] |= (uint16_t)BIT(led.segment - 1);
}

bool image_has(const struct image *image, struct led led)
{
	return led.grid && (image->grids[led.grid - 1] & BIT(led.segment - 1));
}

void image_merge(struct image *image, const struct image *other)
{
	for (size_t grid = 0; grid < IMAGE_GRIDS; grid++)
		image->grids[grid] |= other->grids[grid];
}

bool image_overlaps(const struct image *a, const struct image *b)
{
	for (size_t grid = 0; grid < IMAGE_GRIDS; grid++)
		if (a->grids[grid] & b->grids[grid])
			return true;
	return false;
}

bool image_is_empty(const struct image *image)
{
	return !image_overlaps(image, image);
}
