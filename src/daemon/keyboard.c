/* SPDX-License-Identifier: MIT */
#include "daemon/keyboard.h"

#include <errno.h>
#include <libevdev/libevdev-uinput.h>
#include <libevdev/libevdev.h>
#include <string.h>

#include "util/log.h"

#define RETRY_INTERVAL SEC(2)

enum key_value {
	VALUE_UP,
	VALUE_DOWN,
	VALUE_REPEAT,
};

static void add_code(struct keyboard_shape *shape, unsigned int code)
{
	if (code) {
		shape->codes[code] = true;
		shape->has_codes = true;
	}
}

static void shape_of(const struct config *config, struct keyboard_shape *shape)
{
	*shape = (struct keyboard_shape){ 0 };
	text_copy(shape->name, sizeof(shape->name), config->input_name);
	for (size_t i = 0; i < config->panel_count; i++) {
		for (size_t key = 0; key < config->panels[i]->key_count; key++) {
			add_code(shape, config->panels[i]->keys[key].code);
			add_code(shape, config->panels[i]->keys[key].hold_code);
		}
	}
	/* udev calls a device a keyboard only if it has the first 31 of these. */
	for (unsigned int code = KEY_ESC; config->full_keyboard && code <= KEY_DELETE; code++)
		if (libevdev_event_code_get_name(EV_KEY, code))
			add_code(shape, code);
}

void keyboard_finish(struct keyboard *keyboard)
{
	if (keyboard->device)
		libevdev_uinput_destroy(keyboard->device);
	*keyboard = (struct keyboard){ 0 };
}

void keyboard_configure(struct keyboard *keyboard, const struct config *config)
{
	struct keyboard_shape shape;

	shape_of(config, &shape);
	if (memcmp(&shape, &keyboard->shape, sizeof(shape)) == 0)
		return;
	keyboard_finish(keyboard);
	keyboard->shape = shape;
}

/* Returns 0 or a negative errno, as libevdev does. */
static int create(struct keyboard *keyboard)
{
	struct libevdev *template = libevdev_new();
	int result;

	if (!template)
		return -ENOMEM;
	libevdev_set_name(template, keyboard->shape.name);
	libevdev_set_id_bustype(template, BUS_HOST);
	libevdev_enable_event_code(template, EV_MSC, MSC_SCAN, NULL);
	for (unsigned int code = 0; code < KEY_CNT; code++)
		if (keyboard->shape.codes[code])
			libevdev_enable_event_code(template, EV_KEY, code, NULL);
	result = libevdev_uinput_create_from_device(template, LIBEVDEV_UINPUT_OPEN_MANAGED,
						    &keyboard->device);
	libevdev_free(template);
	return result;
}

nsec_t keyboard_tick(struct keyboard *keyboard, nsec_t now)
{
	int result;

	if (keyboard->device || !keyboard->shape.has_codes)
		return NEVER;
	if (now < keyboard->retry_at)
		return keyboard->retry_at;
	result = create(keyboard);
	if (result == 0) {
		if (keyboard->complained)
			log_info("/dev/uinput is usable now, so keys reach the input system");
		return NEVER;
	}
	if (!keyboard->complained)
		log_warning(
			"cannot use /dev/uinput (%s), so keys send no input events, though all else works; %s",
			strerror(-result),
			result == -EACCES ? "run as root, or join the group ledkey-devices"
					  : "try 'modprobe uinput'");
	keyboard->complained = true;
	keyboard->retry_at = now + RETRY_INTERVAL;
	return keyboard->retry_at;
}

static void emit(struct keyboard *keyboard, uint16_t code, enum key_value value, int scan)
{
	uint8_t *holders = &keyboard->holders[code];

	if (!code || (value != VALUE_DOWN && *holders == 0))
		return;
	if (value == VALUE_DOWN && (*holders)++ > 0)
		return;
	if (value == VALUE_UP && --*holders > 0)
		return;
	if (!keyboard->device)
		return;
	libevdev_uinput_write_event(keyboard->device, EV_MSC, MSC_SCAN, scan);
	libevdev_uinput_write_event(keyboard->device, EV_KEY, code, (int)value);
	libevdev_uinput_write_event(keyboard->device, EV_SYN, SYN_REPORT, 0);
}

static void tap(struct keyboard *keyboard, uint16_t code, int times, int scan)
{
	while (times-- > 0) {
		emit(keyboard, code, VALUE_DOWN, scan);
		emit(keyboard, code, VALUE_UP, scan);
	}
}

/* A key with a hold code cannot tell at its press which of its two codes is meant. */
void keyboard_send(struct keyboard *keyboard, const struct key_config *key, enum key_event event,
		   bool held, int scan)
{
	const bool undecided = key->hold_code && !held;
	const uint16_t code = key->hold_code ? key->hold_code : key->code;

	if (event == (key->hold_code ? EVENT_HOLD : EVENT_PRESS))
		emit(keyboard, code, VALUE_DOWN, scan);
	else if (event == EVENT_RELEASE && !undecided)
		emit(keyboard, code, VALUE_UP, scan);
	else if (event == EVENT_REPEAT && !undecided)
		emit(keyboard, code, VALUE_REPEAT, scan);
	else if (key->hold_code && (event == EVENT_CLICK || event == EVENT_DOUBLE))
		tap(keyboard, key->code, event == EVENT_DOUBLE ? 2 : 1, scan);
}

const char *keyboard_node(const struct keyboard *keyboard)
{
	return keyboard->device ? libevdev_uinput_get_devnode(keyboard->device) : NULL;
}
