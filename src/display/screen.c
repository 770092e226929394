/* SPDX-License-Identifier: MIT */
#include "display/screen.h"

void screen_set(struct screen *screen, enum screen_layer layer, const struct content *content,
		nsec_t now, nsec_t until)
{
	if (now >= screen->layers[layer].until ||
	    !content_equal(&screen->layers[layer].content, content)) {
		screen->layers[layer].content = *content;
		screen->layers[layer].since = now;
	}
	screen->layers[layer].until = until;
}

void screen_unset(struct screen *screen, enum screen_layer layer)
{
	screen->layers[layer].content.kind = CONTENT_BLANK;
	screen->layers[layer].since = screen->layers[layer].until = 0;
}

enum screen_layer screen_top(const struct screen *screen, nsec_t now)
{
	if (now < screen->layers[LAYER_MESSAGE].until)
		return LAYER_MESSAGE;
	return now < screen->layers[LAYER_CLIENT].until ? LAYER_CLIENT : LAYER_PAGE;
}

const struct content *screen_content(const struct screen *screen, nsec_t now)
{
	return &screen->layers[screen_top(screen, now)].content;
}

nsec_t screen_draw(const struct screen *screen, const struct layout *layout, nsec_t now,
		   const struct wall_time *wall, struct image *image)
{
	const enum screen_layer top = screen_top(screen, now);
	const nsec_t since = screen->layers[top].since;
	const nsec_t until = top == LAYER_PAGE ? NEVER : screen->layers[top].until;
	const nsec_t age =
		content_draw(&screen->layers[top].content, layout, now - since, wall, image);

	return age == NEVER ? until : nsec_min(since + age, until);
}
