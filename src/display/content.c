/* SPDX-License-Identifier: MIT */
#include "display/content.h"

#include <string.h>

#include "display/timefmt.h"

/* A scrolling text rests this many extra steps at each end, so that both can be read. */
#define REST_STEPS 2
#define LEFT_STROKE 0x30  /* e and f */
#define RIGHT_STROKE 0x06 /* b and c */

_Static_assert(DIGIT_MAX == IMAGE_GRIDS, "one array holds either digits or grids");

const char *content_kind_name(enum content_kind kind)
{
	static const char *const names[] = {
		[CONTENT_BLANK] = "blank", [CONTENT_TEXT] = "text",   [CONTENT_CLOCK] = "clock",
		[CONTENT_RAW] = "raw",	   [CONTENT_LEVEL] = "level", [CONTENT_GRIDS] = "grids",
	};

	return names[kind];
}

bool content_equal(const struct content *a, const struct content *b)
{
	return a->kind == b->kind && strcmp(a->text, b->text) == 0 &&
	       memcmp(a->words, b->words, sizeof(a->words)) == 0 && a->percent == b->percent &&
	       a->align == b->align && a->blink == b->blink && a->scroll_step == b->scroll_step;
}

int content_check(const struct content *content, const struct layout *layout, struct error *error)
{
	struct cell_row row;

	if (content->kind != CONTENT_TEXT)
		return 0;
	typeset(&row, content->text, layout->font);
	return typeset_check(&row, layout, content->align, error);
}

static nsec_t steps_per_pass(size_t overhang)
{
	return overhang ? (nsec_t)overhang + 1 + REST_STEPS + REST_STEPS : 0;
}

nsec_t content_scroll_time(const struct content *content, const struct layout *layout)
{
	struct cell_row row;

	if (content->kind != CONTENT_TEXT)
		return 0;
	typeset(&row, content->text, layout->font);
	return steps_per_pass(typeset_overhang(&row, layout)) * content->scroll_step;
}

static nsec_t next_multiple(nsec_t age, nsec_t step)
{
	return (age / step + 1) * step;
}

static nsec_t draw_row(const struct cell_row *row, const struct content *content,
		       const struct layout *layout, nsec_t age, struct picture *picture)
{
	const size_t overhang = typeset_overhang(row, layout);
	nsec_t scrolled = 0;

	if (overhang) {
		scrolled = age / content->scroll_step % steps_per_pass(overhang) - REST_STEPS;
		scrolled = nsec_min(nsec_max(scrolled, 0), (nsec_t)overhang);
	}
	typeset_draw(row, layout, content->align, (size_t)scrolled, picture);
	return overhang ? next_multiple(age, content->scroll_step) : NEVER;
}

static nsec_t draw_text(const struct content *content, const struct layout *layout, nsec_t age,
			struct picture *picture)
{
	struct cell_row row;

	typeset(&row, content->text, layout->font);
	return draw_row(&row, content, layout, age, picture);
}

/* Never more than half a second ahead, so that a step of the time or the zone shows at once. */
static nsec_t draw_clock(const struct content *content, const struct layout *layout, nsec_t age,
			 const struct wall_time *wall, struct picture *picture)
{
	const bool has_colon = !image_is_empty(&layout->colon);
	const bool ticking = wall->fraction < BLINK_PHASE;
	char text[TEXT_SIZE];
	struct cell_row row;
	struct error error;

	timefmt_render(text, content->text, &wall->local, &error);
	typeset(&row, text, layout->font);
	for (size_t i = 0; i < row.count; i++) {
		struct cell *cell = &row.cells[i];

		/* Where the panel has no colon, a point blinks in its place. */
		cell->point |= cell->colon && ticking && !has_colon;
	}
	age = nsec_min(draw_row(&row, content, layout, age, picture),
		       age + BLINK_PHASE - wall->fraction % BLINK_PHASE);
	picture->colon = picture->colon && ticking;
	return age;
}

/* Rounds to the nearest step, but only 0 is empty and only 100 is full. */
static size_t lit_steps(unsigned int percent, size_t steps)
{
	const size_t lit = (percent * steps + 50) / 100;

	if (lit == 0 && percent > 0)
		return steps > 0;
	return lit == steps && percent < 100 && steps > 1 ? steps - 1 : lit;
}

static void draw_level(unsigned int percent, const struct layout *layout, struct picture *picture)
{
	if (layout->bar_length) {
		picture->bar =
			(uint32_t)((UINT64_C(1) << lit_steps(percent, layout->bar_length)) - 1);
		return;
	}
	for (size_t step = 0; step < lit_steps(percent, 2 * layout->digit_count); step++)
		picture->digits[step / 2] |= step % 2 ? RIGHT_STROKE : LEFT_STROKE;
}

nsec_t content_draw(const struct content *content, const struct layout *layout, nsec_t age,
		    const struct wall_time *wall, struct image *image)
{
	struct picture picture = { 0 };
	nsec_t next = NEVER;

	if (content->kind == CONTENT_TEXT)
		next = draw_text(content, layout, age, &picture);
	else if (content->kind == CONTENT_CLOCK)
		next = draw_clock(content, layout, age, wall, &picture);
	else if (content->kind == CONTENT_RAW)
		memcpy(picture.digits, content->words, sizeof(picture.digits));
	else if (content->kind == CONTENT_LEVEL)
		draw_level(content->percent, layout, &picture);
	layout_draw(layout, &picture, image);
	if (content->kind == CONTENT_GRIDS)
		memcpy(image->grids, content->words, sizeof(image->grids));
	if (!content->blink)
		return next;
	if (age / BLINK_PHASE % 2)
		*image = (struct image){ 0 };
	return nsec_min(next, next_multiple(age, BLINK_PHASE));
}
