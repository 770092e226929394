/* SPDX-License-Identifier: MIT */
/* A panel's named LEDs: set by a client, or following something in the system. */
#ifndef LEDKEY_DAEMON_INDICATORS_H
#define LEDKEY_DAEMON_INDICATORS_H

#include <stdbool.h>

#include "config/config.h"
#include "protocol/request.h"

struct indicators {
	const struct panel_config *config;
	struct {
		enum led_mode mode;
		bool condition; /* of what it follows */
	} leds[PANEL_LED_MAX];
	nsec_t look_at;
};

void indicators_init(struct indicators *indicators, const struct panel_config *config);
/* Takes over the modes of the LEDs that have kept their names. */
void indicators_inherit(struct indicators *indicators, const struct indicators *old);
/* The LED's index, or -1. */
int indicators_find(const struct indicators *indicators, const char *name);
void indicators_set(struct indicators *indicators, size_t led, enum led_mode mode);
/* A blinking LED counts as on. */
bool indicators_is_on(const struct indicators *indicators, size_t led);
/* Looks at what the LEDs follow, if that is due. Returns when it next is. */
nsec_t indicators_look(struct indicators *indicators, nsec_t now);
/* Adds the LEDs that are lit to IMAGE. Returns when that next changes by blinking. */
nsec_t indicators_draw(const struct indicators *indicators, struct image *image, nsec_t now);

#endif
