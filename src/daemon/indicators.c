/* SPDX-License-Identifier: MIT */
#include "daemon/indicators.h"

#include <unistd.h>

#include "display/content.h"
#include "util/parse.h"
#include "util/textfile.h"

#define LOOK_INTERVAL SEC(1)

void indicators_init(struct indicators *indicators, const struct panel_config *config)
{
	*indicators = (struct indicators){ .config = config };
}

int indicators_find(const struct indicators *indicators, const char *name)
{
	for (size_t led = 0; led < indicators->config->led_count; led++)
		if (text_equal(indicators->config->leds[led].name, name))
			return (int)led;
	return -1;
}

void indicators_inherit(struct indicators *indicators, const struct indicators *old)
{
	for (size_t led = 0; led < indicators->config->led_count; led++) {
		const int before = indicators_find(old, indicators->config->leds[led].name);

		if (before >= 0)
			indicators->leds[led].mode = old->leds[before].mode;
	}
}

bool indicators_is_on(const struct indicators *indicators, size_t led)
{
	const enum led_mode mode = indicators->leds[led].mode;

	return mode == LED_AUTO ? indicators->leds[led].condition : mode != LED_OFF;
}

void indicators_set(struct indicators *indicators, size_t led, enum led_mode mode)
{
	if (mode == LED_TOGGLE)
		mode = indicators_is_on(indicators, led) ? LED_OFF : LED_ON;
	indicators->leds[led].mode = mode;
	indicators->look_at = 0;
}

/* Interfaces and devices come and go, so a missing file just means off. */
static bool is_nonzero(const char *path)
{
	char line[64];
	struct error error;
	double value;

	return textfile_first_line(path, line, sizeof(line), &error) == 0 &&
	       parse_quantity(text_trim(line), &value) && (value < 0 || value > 0);
}

static bool condition_holds(const struct led_config *led)
{
	char path[64];

	switch (led->follow) {
	case FOLLOW_LINK:
		text_format(path, sizeof(path), "/sys/class/net/%s/carrier", led->followed);
		return is_nonzero(path);
	case FOLLOW_EXISTS:
		return access(led->followed, F_OK) == 0;
	case FOLLOW_NONZERO:
		return is_nonzero(led->followed);
	default:
		return false;
	}
}

nsec_t indicators_look(struct indicators *indicators, nsec_t now)
{
	if (now < indicators->look_at)
		return indicators->look_at;
	indicators->look_at = NEVER;
	for (size_t led = 0; led < indicators->config->led_count; led++) {
		const struct led_config *config = &indicators->config->leds[led];

		if (config->follow && indicators->leds[led].mode == LED_AUTO) {
			indicators->leds[led].condition = condition_holds(config);
			indicators->look_at = now + LOOK_INTERVAL;
		}
	}
	return indicators->look_at;
}

nsec_t indicators_draw(const struct indicators *indicators, struct image *image, nsec_t now)
{
	const nsec_t phase = now / BLINK_PHASE;
	nsec_t deadline = NEVER;

	for (size_t led = 0; led < indicators->config->led_count; led++) {
		const bool blinks = indicators->leds[led].mode == LED_BLINK;

		if (blinks)
			deadline = nsec_min(deadline, (phase + 1) * BLINK_PHASE);
		if (indicators_is_on(indicators, led) && !(blinks && phase % 2))
			image_merge(image, &indicators->config->leds[led].at);
	}
	return deadline;
}
