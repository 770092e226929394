/* SPDX-License-Identifier: MIT */
/* The requests that stand in for fingers, plugs and bad wires. */
#include "daemon/call.h"

static int resolve_key(struct call *call, uint32_t *positions)
{
	const char *name = call->request.text;
	const struct key_matrix *matrix;

	*positions = config_key_positions(call->panel->config, name);
	if (*positions)
		return 0;
	for (size_t i = 1;
	     !call->request.panel && text_is_name(name) && i < call->daemon->panel_count; i++) {
		*positions = config_key_positions(call->daemon->panels[i]->config, name);
		if (*positions) {
			call->panel = call->daemon->panels[i];
			return 0;
		}
	}
	matrix = chip_keys(call->panel->config->chip, &call->error);
	if (matrix && matrix_parse(matrix, name, positions, &call->error) == 0)
		return 0;
	return error_prefix(&call->error, "no key is called '%.40s'", name);
}

static int move_key(struct call *call, bool down)
{
	uint32_t positions;

	if (resolve_key(call, &positions) < 0)
		return -1;
	for (; positions; positions &= positions - 1) {
		const struct key_pins pins = matrix_pins(call->panel->config->chip->keys,
							 (unsigned int)__builtin_ctz(positions));

		if (!sim_registers_set_button(&call->panel->device.sim->registers, pins.row,
					      pins.column, down))
			return error_set(&call->error, "the simulated chip lacks that key");
	}
	/* The reply waits until this is seen, so a script needs no pause before the release. */
	panel_poll_soon(call->panel);
	client_await_keys(call->client, call->panel->config->name);
	return 0;
}

static void print_ram(struct call *call, const struct sim_registers *registers)
{
	char text[3 * SIM_RAM_MAX + 1] = "";

	for (size_t i = 0; i < registers->model->ram_size; i++)
		text_append(text, sizeof(text), "%s%02x", i ? " " : "", registers->ram[i]);
	reply_add(&call->client->out, REPLY_DATA, "%s", text);
}

static void set_wire(struct sim_wire *wire, enum sim_wire_state state)
{
	wire->calls_fail = state == SIM_WIRE_FAILING;
	if (state == SIM_WIRE_LOW || state == SIM_WIRE_HIGH)
		wire->stuck = state == SIM_WIRE_LOW ? SIM_STUCK_LOW : SIM_STUCK_HIGH;
	else
		wire->stuck = SIM_FREE;
}

int call_sim(struct call *call)
{
	const enum sim_action action = call->request.sim_action;
	const struct device *device = &call->panel->device;
	struct sim_wire *dio;

	if (!device->sim)
		return error_set(
			&call->error,
			"sim: this panel is real; start ledkeyd with --simulate for a simulated one");
	dio = sim_board_wire(device->board, device->bus.pins[BUS_DIO]);
	switch (action) {
	case SIM_DO_PRESS:
	case SIM_DO_RELEASE:
		return move_key(call, action == SIM_DO_PRESS);
	case SIM_DO_UNPLUG:
	case SIM_DO_PLUG:
		device->sim->unplugged = action == SIM_DO_UNPLUG;
		/* fall through */
	case SIM_DO_RESET:
		sim_chip_reset(device->sim);
		break;
	case SIM_DO_RAM:
		print_ram(call, &device->sim->registers);
		break;
	case SIM_DO_RISE:
		dio->rise_time = call->request.duration;
		break;
	case SIM_DO_WIRE:
		set_wire(dio, call->request.wire_state);
		break;
	}
	sim_board_settle(device->board);
	return 0;
}
