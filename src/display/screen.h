/* SPDX-License-Identifier: MIT */
/* What a panel shows: a timed message, over what a client set, over the idle page. */
#ifndef LEDKEY_DISPLAY_SCREEN_H
#define LEDKEY_DISPLAY_SCREEN_H

#include <stdbool.h>

#include "display/content.h"

enum screen_layer {
	LAYER_PAGE,
	LAYER_CLIENT,
	LAYER_MESSAGE,
	LAYER_COUNT,
};

/* All zero is a blank screen. */
struct screen {
	struct {
		struct content content;
		nsec_t since, until;
	} layers[LAYER_COUNT];
};

/* UNTIL may be NEVER. Setting what the layer holds already does not restart a scroll or a blink. */
void screen_set(struct screen *screen, enum screen_layer layer, const struct content *content,
		nsec_t now, nsec_t until);
void screen_unset(struct screen *screen, enum screen_layer layer);
enum screen_layer screen_top(const struct screen *screen, nsec_t now);
const struct content *screen_content(const struct screen *screen, nsec_t now);
/* WALL is read only while the content is a clock. Returns when the image next changes. */
nsec_t screen_draw(const struct screen *screen, const struct layout *layout, nsec_t now,
		   const struct wall_time *wall, struct image *image);

#endif
