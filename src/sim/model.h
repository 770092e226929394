/* SPDX-License-Identifier: MIT */
/*
 * What the datasheets say of each chip, for the simulator. These rows repeat facts of the
 * catalogue on purpose: a slip in either then shows as a disagreement between the two.
 */
#ifndef LEDKEY_SIM_MODEL_H
#define LEDKEY_SIM_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#include "util/clock.h"

#define SIM_RAM_MAX 16
#define SIM_GRID_MAX 16
#define SIM_KEY_LINES 8
#define SIM_KEY_BYTES_MAX 5

/* Minimum times in ns; 0 where the datasheet gives none. */
struct sim_timing {
	nsec_t pulse, period, read_period;
	nsec_t setup, hold;
	nsec_t after_fall; /* before data may change */
	nsec_t condition;  /* set-up and hold of a start or a stop */
	nsec_t strobe;	   /* STB's pulse, and from CLK to STB */
	nsec_t read_wait, ack_pulse;
	nsec_t output_delay; /* at most, from CLK falling to DIO being valid */
	nsec_t power_on;
};

enum sim_framing {
	SIM_START_STOP_ACK,
	SIM_START_STOP,
	SIM_STROBE,
};

enum sim_commands {
	SIM_COMMANDS_650,
	SIM_COMMANDS_FD655,
	SIM_COMMANDS_FD6551,
	SIM_COMMANDS_16XX,
};

enum sim_keys {
	SIM_KEYS_NONE,
	SIM_KEYS_650,
	SIM_KEYS_1637,
	SIM_KEYS_BITS,
};

struct sim_model {
	const char *names; /* of the chips that behave alike, each between spaces */
	const struct sim_timing *timing;
	enum sim_framing framing;
	enum sim_commands commands;
	enum sim_keys keys;
	uint8_t ram_size, longest_burst;
	uint8_t grids; /* in mode 0; each further mode takes the top segment pin for a grid */
	uint8_t modes; /* 0 if there is no mode command */
	uint8_t power_on_mode;
	uint16_t word_bits; /* the bits of a grid's RAM that reach a pin */
	uint8_t seg8_bit;   /* if SEG8 is not bit 7 */
	/* For each K line, by its number, its bits in a key byte. Not zero if the line exists. */
	uint8_t key_bits[SIM_KEY_LINES];
	uint8_t scan_lines;
	bool silent; /* gives the ninth clock no ACK */
	bool scans_while_off;
	bool auto_increment_only;
};

/* NULL if there is no model of that name. */
const struct sim_model *sim_model_find(const char *name);

#endif
