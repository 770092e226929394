/* SPDX-License-Identifier: MIT */
/* The requests that change what a panel shows. */
#include <string.h>

#include "daemon/call.h"
#include "display/timefmt.h"

#define LAMP_TEST_TIME SEC(2)

_Static_assert(REQUEST_WORD_MAX == DIGIT_MAX, "a request's patterns are copied whole");

/* The reply waits for the chip. If that is lost, the change is kept and shows when it is back. */
static int apply(struct call *call)
{
	panel_invalidate(call->panel);
	panel_tick(call->panel, call->now);
	return device_check(&call->panel->device, &call->error);
}

static int check_raw(struct call *call)
{
	const struct layout *layout = &call->panel->config->layout;
	const unsigned int widest = 2U * layout_point(layout) - 1;

	if (call->request.word_count > layout->digit_count)
		return error_set(&call->error,
				 "these are %zu patterns, but the panel has %zu digits",
				 call->request.word_count, layout->digit_count);
	for (size_t i = 0; i < call->request.word_count; i++)
		if (call->request.words[i] > widest)
			return error_set(&call->error,
					 "%x is too wide; this panel's patterns go up to %x",
					 call->request.words[i], widest);
	return 0;
}

static int check_grids(struct call *call)
{
	const unsigned int grids = call->panel->config->mode->grids;

	if (call->request.word_count > grids)
		return error_set(
			&call->error,
			"these are %zu words, but the chip has %u grids in its present mode",
			call->request.word_count, grids);
	return 0;
}

static int describe_content(struct call *call, struct content *content)
{
	static const enum align alignments[] = {
		[REQUEST_ALIGN_LEFT] = ALIGN_LEFT,
		[REQUEST_ALIGN_RIGHT] = ALIGN_RIGHT,
		[REQUEST_ALIGN_CENTER] = ALIGN_CENTER,
		[REQUEST_ALIGN_AUTO] = ALIGN_AUTO,
	};
	const struct request *request = &call->request;

	*content = (struct content){ .percent = request->number,
				     .align = alignments[request->align],
				     .blink = request->blink,
				     .scroll_step = request->scroll_step
							    ? request->scroll_step
							    : call->panel->config->scroll_step };
	text_copy(content->text, sizeof(content->text), request->text);
	memcpy(content->words, request->words, sizeof(content->words));
	switch (request->kind) {
	case REQUEST_SHOW:
		content->kind = CONTENT_TEXT;
		return 0;
	case REQUEST_CLOCK:
		content->kind = CONTENT_CLOCK;
		if (!content->text[0])
			text_copy(content->text, sizeof(content->text), TIMEFMT_DEFAULT);
		return timefmt_check(content->text, &call->error);
	case REQUEST_RAW:
		content->kind = CONTENT_RAW;
		return check_raw(call);
	case REQUEST_TEST:
		memset(content->words, 0xff, sizeof(content->words));
		/* fall through */
	case REQUEST_GRIDS:
		content->kind = CONTENT_GRIDS;
		return check_grids(call);
	default:
		content->kind = request->kind == REQUEST_LEVEL ? CONTENT_LEVEL : CONTENT_BLANK;
		return 0;
	}
}

int call_content(struct call *call)
{
	const struct request *request = &call->request;
	const nsec_t duration = request->duration || request->kind != REQUEST_TEST
					? request->duration
					: LAMP_TEST_TIME;
	struct screen *screen = &call->panel->screen;
	struct content content;

	call->is_misuse = describe_content(call, &content) < 0;
	if (call->is_misuse)
		return error_prefix(&call->error, "%s", request_name(request->kind));
	if (content_check(&content, &call->panel->config->layout, &call->error) < 0)
		reply_add(&call->client->out, REPLY_WARNING, "%s", call->error.text);
	if (request->kind == REQUEST_TEST && !call->panel->on)
		reply_add(&call->client->out, REPLY_WARNING,
			  "the panel is off and stays dark; 'on' lights it");
	if (duration) {
		screen_set(screen, LAYER_MESSAGE, &content, call->now, call->now + duration);
	} else {
		screen_set(screen, LAYER_CLIENT, &content, call->now, NEVER);
		if (!request->background && request->kind != REQUEST_CLOCK)
			screen_unset(screen, LAYER_MESSAGE);
	}
	return apply(call);
}

int call_idle(struct call *call)
{
	screen_unset(&call->panel->screen, LAYER_CLIENT);
	if (!call->request.background)
		screen_unset(&call->panel->screen, LAYER_MESSAGE);
	return apply(call);
}

static int explain_unknown_led(struct call *call)
{
	const struct panel_config *config = call->panel->config;
	char names[512] = "";

	for (size_t i = 0; i < config->led_count; i++)
		text_list_add(names, sizeof(names), config->leds[i].name);
	return error_set(&call->error, "there is no LED '%.40s'; panel %s has %s",
			 call->request.text, config->name,
			 names[0] ? names : "none, so add an [led NAME] section");
}

int call_led(struct call *call)
{
	int led = indicators_find(&call->panel->indicators, call->request.text);

	for (size_t i = 1; led < 0 && !call->request.panel && i < call->daemon->panel_count; i++) {
		led = indicators_find(&call->daemon->panels[i]->indicators, call->request.text);
		if (led >= 0)
			call->panel = call->daemon->panels[i];
	}
	if (led < 0)
		return explain_unknown_led(call);
	indicators_set(&call->panel->indicators, (size_t)led, call->request.led_mode);
	return apply(call);
}

int call_brightness(struct call *call)
{
	const unsigned int step = call->request.number;
	unsigned int *brightness = &call->panel->brightness;

	switch (call->request.brightness_change) {
	case BRIGHTNESS_ASK:
		reply_add(&call->client->out, REPLY_DATA, "%u", *brightness);
		return 0;
	case BRIGHTNESS_SET:
		*brightness = step;
		break;
	case BRIGHTNESS_RAISE:
		*brightness =
			*brightness + step < BRIGHTNESS_MAX ? *brightness + step : BRIGHTNESS_MAX;
		break;
	case BRIGHTNESS_LOWER:
		*brightness = *brightness > step ? *brightness - step : 1;
		break;
	}
	return apply(call);
}

int call_power(struct call *call)
{
	call->panel->on = call->request.kind == REQUEST_ON;
	return apply(call);
}
