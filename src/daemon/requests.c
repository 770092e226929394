/* SPDX-License-Identifier: MIT */
#include "daemon/requests.h"

#include "daemon/call.h"
#include "daemon/reload.h"
#include "util/log.h"

static void subscribe(struct call *call, enum subscription subscription, const char *panel)
{
	call->client->subscription = subscription;
	call->client->view_hash = 0;
	text_copy(call->client->panel, sizeof(call->client->panel), panel);
	call->daemon->server.subscriptions_changed = true;
}

static int call_keys(struct call *call)
{
	bool has_keys = device_has_keys(&call->panel->device);

	for (size_t i = 0; i < call->daemon->panel_count && !call->request.panel; i++)
		has_keys = has_keys || device_has_keys(&call->daemon->panels[i]->device);
	if (!has_keys) {
		if (chip_keys(call->panel->config->chip, &call->error))
			error_set(&call->error, "keys cannot be read while push_pull is set");
		return error_prefix(&call->error, "panel %s", call->panel->config->name);
	}
	subscribe(call, call->request.raw ? SUBSCRIBED_POSITIONS : SUBSCRIBED_KEYS,
		  call->request.panel ? call->request.panel : "");
	/* The first reading is the baseline: whatever is pressed after the reply has to count. */
	daemon_tick(call->daemon, call->now);
	client_await_keys(call->client, call->client->panel);
	return 0;
}

static int call_watch(struct call *call)
{
	subscribe(call, SUBSCRIBED_VIEW, call->panel->config->name);
	return 0;
}

static int call_reload(struct call *call)
{
	struct report report = { 0 };
	const int result = reload(call->daemon, call->now, &report);

	for (const struct report_message *message = report.messages; message;
	     message = message->next)
		reply_add(&call->client->out, message->is_error ? REPLY_DETAIL : REPLY_WARNING,
			  "%s", message->text);
	report_clear(&report);
	if (result < 0)
		return error_set(&call->error, "not reloaded; the panels run on as they were");
	for (size_t i = 0; i < call->daemon->panel_count; i++)
		if (device_check(&call->daemon->panels[i]->device, &call->error) < 0)
			reply_add(&call->client->out, REPLY_WARNING, "%s", call->error.text);
	return 0;
}

static int (*const handlers[REQUEST_KIND_COUNT])(struct call *call) = {
	[REQUEST_SHOW] = call_content,	[REQUEST_CLOCK] = call_content,
	[REQUEST_RAW] = call_content,	[REQUEST_GRIDS] = call_content,
	[REQUEST_LEVEL] = call_content, [REQUEST_CLEAR] = call_content,
	[REQUEST_TEST] = call_content,	[REQUEST_IDLE] = call_idle,
	[REQUEST_LED] = call_led,	[REQUEST_BRIGHTNESS] = call_brightness,
	[REQUEST_ON] = call_power,	[REQUEST_OFF] = call_power,
	[REQUEST_KEYS] = call_keys,	[REQUEST_WATCH] = call_watch,
	[REQUEST_STATUS] = call_status, [REQUEST_RELOAD] = call_reload,
	[REQUEST_SIM] = call_sim,
};

static int choose_panel(struct call *call)
{
	const struct daemon *daemon = call->daemon;
	char names[PANEL_MAX * (NAME_SIZE + 2)] = "";

	call->panel = call->request.panel ? daemon_find_panel(daemon, call->request.panel)
					  : daemon->panels[0];
	if (call->panel)
		return 0;
	for (size_t i = 0; i < daemon->config->panel_count; i++)
		text_list_add(names, sizeof(names), daemon->config->panels[i]->name);
	return error_set(&call->error, "there is no panel '%.40s'; the panels are: %s",
			 call->request.panel, names);
}

void requests_handle(struct daemon *daemon, struct client *client, char *line, nsec_t now)
{
	struct call call = { .daemon = daemon, .client = client, .now = now };

	log_debug("request: %s", line);
	daemon_advance(daemon, now);
	call.is_misuse = request_parse(&call.request, line, &call.error) < 0;
	if (call.is_misuse || choose_panel(&call) < 0 || handlers[call.request.kind](&call) < 0)
		reply_add(&client->out, REPLY_ERROR, "%s %s",
			  call.is_misuse ? ERROR_USAGE : ERROR_FAILED, call.error.text);
	else if (!client->waiting)
		reply_ok(&client->out);
}
