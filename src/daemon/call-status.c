/* SPDX-License-Identifier: MIT */
/* The status request. */
#include "daemon/call.h"
#include "daemon/fields.h"

#define NAMES_SIZE (KEYPAD_KEY_MAX * (NAME_SIZE + 1))

static void describe_wiring(struct fields *fields, const struct panel *panel)
{
	const struct panel_config *config = panel->config;
	const struct bus *bus = &panel->device.bus;
	char mode[CHIP_MODE_NAME_SIZE];

	chip_mode_name(config->mode, mode);
	fields_text(fields, "chip", config->chip->name);
	fields_text(fields, "mode", mode);
	fields_number(fields, "digits", config->layout.digit_count);
	for (size_t pin = 0; pin < BUS_PIN_COUNT; pin++)
		fields_text(fields, bus_pin_names[pin],
			    bus->pins[pin] ? config->lines[pin].text : NULL);
	fields_number(fields, "speed_hz", bus_rate(bus));
	fields_number(fields, "rise_ns", (uint64_t)bus->rise_time);
}

static void describe_leds(struct fields *fields, const struct panel *panel)
{
	char all[NAMES_SIZE] = "", lit[NAMES_SIZE] = "";

	for (size_t led = 0; led < panel->config->led_count; led++) {
		text_append(all, sizeof(all), " %s", panel->config->leds[led].name);
		if (indicators_is_on(&panel->indicators, led))
			text_append(lit, sizeof(lit), " %s", panel->config->leds[led].name);
	}
	fields_words(fields, "leds", all);
	fields_words(fields, "leds_on", lit);
}

static void describe_keys(struct fields *fields, const struct panel *panel)
{
	char configured[NAMES_SIZE] = "", down[NAMES_SIZE] = "";

	for (size_t key = 0; key < panel->config->key_count; key++) {
		const char *name = panel->config->keys[key].name;

		if (key < panel->config->configured_key_count)
			text_append(configured, sizeof(configured), " %s", name);
		if (panel->keypad.keys[key].gesture.down)
			text_append(down, sizeof(down), " %s", name);
	}
	fields_words(fields, "keys", configured);
	fields_words(fields, "keys_down", down);
	fields_bool(fields, "reading_keys", panel->polling);
}

static void describe_state(struct fields *fields, const struct panel *panel, nsec_t now)
{
	const struct panel_config *config = panel->config;
	const struct content *content = screen_content(&panel->screen, now);
	const bool on_page = config->page_count && screen_top(&panel->screen, now) == LAYER_PAGE;

	fields_text(fields, "content", content_kind_name(content->kind));
	fields_text(fields, "text", content->kind == CONTENT_BLANK ? "" : content->text);
	fields_text(fields, "page", on_page ? config->pages[panel->pages.current].name : NULL);
	fields_bool(fields, "on", panel->on);
	fields_number(fields, "brightness", panel->brightness);
}

static void describe_health(struct fields *fields, const struct device *device)
{
	struct error error;

	fields_text(fields, "health", device_health(device));
	fields_text(fields, "problem", device_check(device, &error) < 0 ? error.text : NULL);
	fields_number(fields, "frames", device->bus.frames);
	fields_number(fields, "gpio_calls", device->bus.calls);
	fields_number(fields, "updates", device->counters.updates);
	fields_number(fields, "refreshes", device->counters.refreshes);
	fields_number(fields, "key_reads", device->counters.key_reads);
	fields_number(fields, "errors", device->counters.errors);
	fields_number(fields, "faults", device->counters.faults);
	if (!device->sim)
		return;
	fields_number(fields, "violations", device->sim->violations);
	fields_number(fields, "contentions", device->sim->contentions);
	fields_text(fields, "last_violation", device->sim->last_violation);
}

int call_status(struct call *call)
{
	const struct daemon *daemon = call->daemon;
	struct fields fields;

	fields_begin(&fields, &call->client->out, call->request.json);
	fields_text(&fields, "version", PACKAGE_VERSION);
	fields_bool(&fields, "simulated", daemon->options.simulate);
	fields_text(&fields, "input_device", keyboard_node(&daemon->keyboard));
	fields_number(&fields, "clients", daemon->server.count);
	fields_begin_list(&fields, "panels");
	for (size_t i = 0; i < daemon->panel_count; i++) {
		struct panel *panel = daemon->panels[i];

		if (call->request.panel && panel != call->panel)
			continue;
		device_probe(&panel->device, call->now);
		fields_begin_object(&fields);
		fields_text(&fields, "panel", panel->config->name);
		describe_wiring(&fields, panel);
		describe_state(&fields, panel, call->now);
		describe_leds(&fields, panel);
		describe_keys(&fields, panel);
		describe_health(&fields, &panel->device);
		fields_end_object(&fields);
	}
	fields_end_list(&fields);
	fields_end(&fields);
	return 0;
}
