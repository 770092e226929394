/* SPDX-License-Identifier: MIT */
#include "unit/breadboard.h"

#include "unit/suites.h"
#include "util/text.h"

void breadboard_open(struct breadboard *breadboard, const char *chip, size_t mode, uint32_t speed)
{
	struct line_spec specs[BUS_PIN_COUNT];
	struct error error;
	const struct chip_type *type = chip_find(chip, &error);

	ck_assert_msg(type, "%s", error.text);
	for (size_t pin = 0; pin < BUS_PIN_COUNT; pin++)
		line_spec_parse(&specs[pin], bus_pin_names[pin], &error);
	sim_board_init(&breadboard->board);
	ck_assert_int_eq(bus_open(&breadboard->bus, &breadboard->board.lines, specs, type->protocol,
				  speed, LINE_OPEN_DRAIN, &error),
			 0);
	breadboard->sim = sim_board_attach(&breadboard->board, chip, breadboard->bus.pins, &error);
	ck_assert_msg(breadboard->sim, "%s", error.text);
	breadboard->dio = sim_board_wire(&breadboard->board, breadboard->bus.pins[BUS_DIO]);
	chip_init(&breadboard->chip, type, &type->modes[mode], &breadboard->bus);
	bus_wait_since_acquired(&breadboard->bus, type->power_on_time);
}

void breadboard_close_unchecked(struct breadboard *breadboard)
{
	sim_board_detach(&breadboard->board, breadboard->sim);
	bus_close(&breadboard->bus);
	sim_board_finish(&breadboard->board);
}

void breadboard_close(struct breadboard *breadboard)
{
	ck_assert_msg(!breadboard->sim->violations, "%s: %s", breadboard->chip.type->name,
		      breadboard->sim->last_violation);
	ck_assert_uint_eq(breadboard->sim->contentions, 0);
	breadboard_close_unchecked(breadboard);
}

const char *take_log(struct sim_chip *chip)
{
	static char log[SIM_LOG_SIZE];

	text_copy(log, sizeof(log), chip->log);
	chip->log[0] = '\0';
	chip->log_length = 0;
	return log;
}

const char *ram_text(const struct sim_chip *chip)
{
	static char text[3 * SIM_RAM_MAX];

	text[0] = '\0';
	for (size_t i = 0; i < chip->registers.model->ram_size; i++)
		text_append(text, sizeof(text), "%s%02x", i ? " " : "", chip->registers.ram[i]);
	return text;
}
