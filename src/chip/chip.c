/* SPDX-License-Identifier: MIT */
#include "chip/chip.h"

#include <string.h>

#include "chip/driver.h"

#define SEG8 BIT(7)

static const struct chip_driver *const drivers[] = {
	[CHIP_FAMILY_650] = &chip_driver_650,
	[CHIP_FAMILY_16XX] = &chip_driver_16xx,
};

void chip_init(struct chip *chip, const struct chip_type *type, const struct chip_mode *mode,
	       struct bus *bus)
{
	*chip = (struct chip){ .type = type, .mode = mode, .bus = bus };
}

static void encode_ram(const struct chip *chip, const uint16_t *grids, uint8_t ram[CHIP_RAM_MAX])
{
	const struct chip_type *type = chip->type;

	memset(ram, 0, CHIP_RAM_MAX);
	for (size_t grid = 0; grid < chip->mode->grids; grid++) {
		unsigned int word = grids[grid] & chip->mode->segments;

		if (type->seg8_bit && (word & SEG8))
			word ^= SEG8 | BIT(type->seg8_bit);
		for (size_t i = 0; i < type->bytes_per_grid; i++)
			ram[grid * type->bytes_per_grid + i] = (uint8_t)(word >> 8 * i);
	}
}

static uint32_t changed_addresses(const struct chip *chip, const uint8_t *ram)
{
	uint32_t changed = 0;

	for (unsigned int address = 0; address < chip->type->ram_size; address++)
		if (!chip->in_step || ram[address] != chip->ram[address])
			changed |= BIT(address);
	return changed;
}

static void begin(struct chip *chip, bool calibrate)
{
	bus_begin(chip->bus);
	if (calibrate)
		bus_calibrate(chip->bus);
}

enum bus_fault chip_update(struct chip *chip, const struct chip_output *output)
{
	const struct chip_type *type = chip->type;
	const struct chip_driver *driver = drivers[type->family];
	const uint8_t control =
		output->on ? type->control->on[output->brightness - 1] : type->control->off;
	const bool new_control = !chip->in_step || control != chip->control;
	uint8_t ram[CHIP_RAM_MAX];
	uint32_t changed;

	encode_ram(chip, output->grids, ram);
	changed = changed_addresses(chip, ram);
	if (!changed && !new_control)
		return BUS_OK;
	begin(chip, !chip->in_step);
	if (new_control && type->control_first)
		driver->write_control(chip, control);
	if (changed)
		driver->write_ram(chip, ram, changed);
	/* RAM is undefined at power-on, so it goes first. Writing it also wakes a sleeping chip. */
	if ((new_control || !output->on) && !type->control_first)
		driver->write_control(chip, control);
	memcpy(chip->ram, ram, sizeof(ram));
	chip->control = control;
	chip->in_step = bus_end(chip->bus) == BUS_OK;
	return chip->bus->fault;
}

enum bus_fault chip_refresh(struct chip *chip, const struct chip_output *output)
{
	chip->in_step = false;
	return chip_update(chip, output);
}

enum bus_fault chip_read_keys(struct chip *chip, bool carefully, uint32_t *keys)
{
	enum bus_fault fault;

	begin(chip, carefully);
	drivers[chip->type->family]->read_keys(chip, chip->reading);
	fault = bus_end(chip->bus);
	/* Where there is no ACK, an impossible reading is how a missing chip shows. */
	if (!fault && !matrix_decode(chip->type->keys, chip->reading, keys))
		fault = chip_acknowledges(chip->type) ? BUS_BAD_DATA : BUS_NO_ANSWER;
	if (fault)
		chip->in_step = false;
	return fault;
}
