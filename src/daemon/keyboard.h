/* SPDX-License-Identifier: MIT */
/* The uinput device through which keys reach the rest of the system. */
#ifndef LEDKEY_DAEMON_KEYBOARD_H
#define LEDKEY_DAEMON_KEYBOARD_H

#include <linux/input-event-codes.h>
#include <stdbool.h>
#include <stdint.h>

#include "config/config.h"

struct libevdev_uinput;

struct keyboard_shape {
	char name[80];
	bool codes[KEY_CNT];
	bool has_codes;
};

/* All zero is a keyboard with no keys, and so with no device. */
struct keyboard {
	struct keyboard_shape shape;
	struct libevdev_uinput *device;
	uint8_t holders[KEY_CNT]; /* two keys may have one code */
	nsec_t retry_at;
	bool complained;
};

/* Keeps the device if CONFIG asks for the same one. No key may be down. */
void keyboard_configure(struct keyboard *keyboard, const struct config *config);
void keyboard_finish(struct keyboard *keyboard);
/* Creates the device if it is missing; /dev/uinput may come late. Returns when to try again. */
nsec_t keyboard_tick(struct keyboard *keyboard, nsec_t now);
/* HELD says whether the key has had its hold event since it went down. SCAN is for MSC_SCAN. */
void keyboard_send(struct keyboard *keyboard, const struct key_config *key, enum key_event event,
		   bool held, int scan);
/* The device node, or NULL. */
const char *keyboard_node(const struct keyboard *keyboard);

#endif
