/* SPDX-License-Identifier: MIT */
#include "ctl/draft.h"

struct led draft_crossing(const struct draft *draft, uint8_t common, uint8_t pin)
{
	if (!pin)
		return (struct led){ 0 };
	return draft->transposed ? (struct led){ pin, common } : (struct led){ common, pin };
}

bool draft_add_led(struct draft *draft, const char *name, struct led led)
{
	size_t index = 0;

	if (text_equal(name, "colon")) {
		image_add(&draft->colon, led);
		return true;
	}
	while (index < draft->led_count && !text_equal(draft->leds[index].name, name))
		index++;
	if (index == DRAFT_LED_MAX)
		return false;
	if (index == draft->led_count)
		text_copy(draft->leds[draft->led_count++].name, NAME_SIZE, name);
	image_add(&draft->leds[index].at, led);
	return true;
}

static void write_pins(const char *name, const uint8_t *pins, size_t count, struct buffer *out)
{
	buffer_printf(out, "%s =%s", name, count ? "" : " none");
	for (size_t i = 0; i < count; i++)
		buffer_printf(out, pins[i] ? " %d" : " -", pins[i]);
	buffer_printf(out, "\n");
}

static void write_image(const char *name, const struct image *image, struct buffer *out)
{
	buffer_printf(out, "%s =", name);
	for (uint8_t grid = 1; grid <= IMAGE_GRIDS; grid++)
		for (uint8_t segment = 1; segment <= IMAGE_SEGMENTS; segment++)
			if (image_has(image, (struct led){ grid, segment }))
				buffer_printf(out, " %d.%d", grid, segment);
	buffer_printf(out, "\n");
}

static void write_connection(const struct draft *draft, struct buffer *out)
{
	if (draft->module[0])
		buffer_printf(out, "[panel]\nmodule = %s\n", draft->module);
	else
		buffer_printf(out, "[panel]\nchip = %s\n", draft->chip->name);
	for (size_t pin = 0; pin < BUS_PIN_COUNT && draft->lines[pin][0]; pin++)
		buffer_printf(out, "%s = %s\n", bus_pin_names[pin], draft->lines[pin]);
	if (draft->speed)
		buffer_printf(out, "speed = %s\n", draft->speed);
	if (draft->push_pull)
		buffer_printf(
			out,
			"# DIO is driven both ways and needs no pull-up. Remove this to read keys.\npush_pull = yes\n");
}

static void write_wiring(const struct draft *draft, struct buffer *out)
{
	char mode[CHIP_MODE_NAME_SIZE];

	if (draft->mode && chip_mode_count(draft->chip) > 1) {
		chip_mode_name(draft->mode, mode);
		buffer_printf(out, "mode = %s\n", mode);
	}
	if (draft->transposed)
		buffer_printf(
			out,
			"# Common anode: a SEG pin for each digit, a grid for each segment.\ntranspose = yes\n");
	buffer_printf(out, "# The digits from left to right.\n");
	write_pins("digits", draft->digits, draft->digit_count, out);
	if (draft->digit_count) {
		buffer_printf(out, "# The pins of a b c d e f %s dp.\n",
			      draft->font == FONT_SEVEN ? "g" : "g1 g2 h j k l m n");
		write_pins("segments", draft->segments, draft->font + 1U, out);
	}
	if (!image_is_empty(&draft->colon))
		write_image("colon", &draft->colon, out);
	if (draft->colon_after)
		buffer_printf(out, "colon_after = %zu\n", draft->colon_after);
}

static void write_odd_digit(const struct draft *draft, size_t digit, struct buffer *out)
{
	buffer_printf(out, "\n[digit %zu]\nsegments =", digit + 1);
	for (size_t i = 0; i <= draft->font; i++) {
		const struct led led = i < draft->font ? draft_crossing(draft, draft->digits[digit],
									draft->segments[i])
						       : draft->odd_points[digit];

		buffer_printf(out, led.grid ? " %d.%d" : " -", led.grid, led.segment);
	}
	buffer_printf(out, "\n");
}

static void write_leds(const struct draft *draft, struct buffer *out)
{
	struct image taken = draft->colon;

	for (size_t i = 0; i < draft->led_count; i++) {
		const char *name = draft->leds[i].name;

		buffer_printf(out, "\n[led %s]\n", name);
		write_image("at", &draft->leds[i].at, out);
		if (image_overlaps(&taken, &draft->leds[i].at))
			buffer_printf(out, "shared = yes\n");
		image_merge(&taken, &draft->leds[i].at);
		if (text_equal(name, "eth") || text_equal(name, "wifi"))
			buffer_printf(out, "# follow = link %s\n",
				      text_equal(name, "eth") ? "eth0" : "wlan0");
	}
}

void draft_write(const struct draft *draft, struct buffer *out)
{
	write_connection(draft, out);
	if (!draft->module[0])
		write_wiring(draft, out);
	for (size_t digit = 0; digit < draft->digit_count; digit++)
		if (draft->odd_points[digit].grid)
			write_odd_digit(draft, digit, out);
	write_leds(draft, out);
	for (size_t i = 0; i < draft->key_count; i++)
		buffer_printf(
			out, "\n[key %s]\nat = %s\n%s", draft->keys[i].name, draft->keys[i].at,
			i ? "" : "# code = KEY_ENTER\n# on_click = ledkeyctl show --for 1 HI\n");
}
