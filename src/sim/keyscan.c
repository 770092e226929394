/* SPDX-License-Identifier: MIT */
#include "sim/keyscan.h"

#include <string.h>

#include "util/macros.h"

nsec_t sim_keyscan_latency(const struct sim_model *model)
{
	return model->keys == SIM_KEYS_650 ? MSEC(80) : MSEC(8);
}

/* The combination outranks single keys, and the lowest code wins among those. */
static uint8_t pressed_code_650(const uint16_t *buttons)
{
	if (buttons[1] & buttons[2])
		return (uint8_t)(0x7c + __builtin_ctz(buttons[1] & buttons[2]));
	for (int line = 1; line <= 7; line++)
		if (buttons[line])
			return (uint8_t)(0x44 + 8 * (line - 1) + __builtin_ctz(buttons[line]));
	return 0;
}

/* After a release the register keeps that key's code, less bit 6. */
static uint8_t scan_650(struct sim_registers *registers, const uint16_t *buttons)
{
	const uint8_t code = pressed_code_650(buttons);

	registers->last_key_code = code ? code : registers->last_key_code & 0x3f;
	return registers->last_key_code;
}

static uint8_t scan_1637(const struct sim_model *model, const uint16_t *buttons)
{
	for (size_t line = 0; line < SIM_KEY_LINES; line++)
		if (buttons[line])
			return (uint8_t)(0xff - model->key_bits[line] -
					 __builtin_ctz(buttons[line]));
	return 0xff;
}

/* Of a line's two bits in a byte, the lower is for the odd scan line. */
static void scan_bits(const struct sim_model *model, const uint16_t *buttons, uint8_t *bytes)
{
	for (size_t line = 0; line < SIM_KEY_LINES; line++) {
		const unsigned int both = model->key_bits[line], odd = both & -both;

		for (unsigned int scan = 0; scan < model->scan_lines; scan++)
			if (buttons[line] & BIT(scan))
				bytes[scan / 2] |= (uint8_t)(scan % 2 ? both - odd : odd);
	}
}

size_t sim_keyscan(struct sim_registers *registers, nsec_t now, uint8_t bytes[SIM_KEY_BYTES_MAX])
{
	static const uint16_t no_buttons[SIM_KEY_LINES];
	const struct sim_model *model = registers->model;
	const bool scanning =
		model->scans_while_off || (registers->on && now >= registers->scanning_from);
	const uint16_t *buttons = scanning ? registers->buttons : no_buttons;

	memset(bytes, 0, SIM_KEY_BYTES_MAX);
	if (model->keys == SIM_KEYS_BITS) {
		scan_bits(model, buttons, bytes);
		return (model->scan_lines + 1U) / 2;
	}
	bytes[0] = model->keys == SIM_KEYS_650 ? scan_650(registers, buttons)
					       : scan_1637(model, buttons);
	return 1;
}
