/* SPDX-License-Identifier: MIT */
#include "config/pins.h"

#include <string.h>

#include "util/parse.h"
#include "util/text.h"

static int parse_entry(char *word, unsigned int syntax, struct led *led, struct error *error)
{
	char *dot = strchr(word, '.');
	unsigned int first, second = 0;

	*led = (struct led){ 0 };
	if ((syntax & PINS_GAPS) && strcmp(word, "-") == 0)
		return 0;
	if ((syntax & PINS_PAIRS) && !dot)
		return error_set(error, "'%.40s' is not an LED; write GRID.SEG, such as 2.8", word);
	if (syntax & PINS_PAIRS)
		*dot = '\0';
	if (parse_number(word, 1, IMAGE_GRIDS, &first, error) < 0 ||
	    ((syntax & PINS_PAIRS) &&
	     parse_number(dot + 1, 1, IMAGE_SEGMENTS, &second, error) < 0)) {
		text_append(error->text, sizeof(error->text),
			    "; grids and segments are numbered from 1");
		return -1;
	}
	*led = (struct led){ (uint8_t)first, (uint8_t)second };
	return 0;
}

static int check_new(const struct pin_list *list, struct led led, struct error *error)
{
	for (size_t i = 0; i < list->count && led.grid; i++) {
		if (list->entries[i].grid != led.grid || list->entries[i].segment != led.segment)
			continue;
		if (led.segment)
			return error_set(error, "LED %d.%d is listed twice", led.grid, led.segment);
		return error_set(error, "pin %d is listed twice", led.grid);
	}
	return 0;
}

int pin_list_parse(struct pin_list *list, const char *text, unsigned int syntax,
		   struct error *error)
{
	char copy[PIN_LIST_MAX * 8], *cursor = copy, *word;

	list->count = 0;
	if (text_equal(text, "none"))
		return 0;
	if (!text_copy(copy, sizeof(copy), text))
		return error_set(error, "the list is longer than any chip has LEDs");
	while ((word = text_next_word(&cursor, " \t,"))) {
		struct led led;

		if (list->count == PIN_LIST_MAX)
			return error_set(error, "the list is longer than any chip has LEDs");
		if (parse_entry(word, syntax, &led, error) < 0 || check_new(list, led, error) < 0)
			return -1;
		list->entries[list->count++] = led;
	}
	return list->count ? 0 : error_set(error, "the list is empty; fill it in, or write 'none'");
}

void pin_list_to_image(const struct pin_list *list, struct image *image)
{
	for (size_t i = 0; i < list->count; i++)
		image_add(image, list->entries[i]);
}
