/* SPDX-License-Identifier: MIT */
/* Which lines panels may have in common. */
#include "config/sections.h"

struct use {
	const struct panel_config *panel;
	enum bus_pin pin;
};

/* Why one line cannot serve both uses, or NULL if it can. */
static const char *conflict(struct use a, struct use b)
{
	if (a.pin != b.pin)
		return "a line can have only one role";
	if (a.pin == BUS_STB)
		return "every panel needs a strobe of its own";
	if (a.pin == BUS_CLK)
		return NULL;
	if (!a.panel->chip->protocol->strobe || !b.panel->chip->protocol->strobe)
		return "only chips with a strobe can share DIO; others can share CLK, with a DIO each";
	return a.panel->push_pull == b.panel->push_pull
		       ? NULL
		       : "panels that share DIO need the same push_pull";
}

static struct use use_at(const struct config *config, size_t index)
{
	return (struct use){ config->panels[index / BUS_PIN_COUNT],
			     (enum bus_pin)(index % BUS_PIN_COUNT) };
}

static bool is_valid(struct use use)
{
	return use.panel->chip && use.panel->line_origins[use.pin].line;
}

void check_sharing(const struct config *config, struct report *report)
{
	for (size_t later = 0; later < config->panel_count * BUS_PIN_COUNT; later++) {
		const struct use b = use_at(config, later);

		for (size_t earlier = 0; earlier < later && is_valid(b); earlier++) {
			const struct use a = use_at(config, earlier);

			if (!is_valid(a) ||
			    !line_spec_equal(&a.panel->lines[a.pin], &b.panel->lines[b.pin]) ||
			    !conflict(a, b))
				continue;
			report_error(report, b.panel->line_origins[b.pin],
				     "%s: %s is already the %s of panel %s; %s",
				     bus_pin_names[b.pin], b.panel->lines[b.pin].text,
				     bus_pin_names[a.pin], a.panel->name, conflict(a, b));
			break;
		}
	}
}
