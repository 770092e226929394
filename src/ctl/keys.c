/* SPDX-License-Identifier: MIT */
/* keys and wait-key. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "ctl/connection.h"
#include "util/log.h"
#include "util/parse.h"
#include "util/text.h"

struct listener {
	bool one_press;
	bool done;
};

static void print_event(void *context, enum reply_kind kind, char *text)
{
	struct listener *listener = context;
	const char *panel = text_next_word(&text, " ");
	const char *key = text_next_word(&text, " ");
	const char *event = text_next_word(&text, " ");

	if (kind != REPLY_EVENT || !panel || !key || !event || listener->done)
		return;
	if (!listener->one_press) {
		printf("%s %s\n", key, event);
	} else if (strcmp(event, "press") == 0) {
		puts(key);
		listener->done = true;
	}
	if (fflush(stdout) != 0)
		listener->done = true;
}

static enum exit_status listen_to_keys(const struct invocation *invocation, const char *request,
				       bool one_press, nsec_t deadline)
{
	struct listener listener = { .one_press = one_press };
	struct connection connection;
	enum exit_status status = connection_open(&connection, invocation);

	if (status != EXIT_OK)
		return status;
	connection.receive = print_event;
	connection.context = &listener;
	status = connection_call(&connection, "%s", request);
	if (status == EXIT_OK)
		status = connection_drain(&connection, false);
	while (status == EXIT_OK && !listener.done) {
		const int fds[] = { connection.reader.fd, STDOUT_FILENO };
		const int ready = reader_wait(fds, ARRAY_SIZE(fds), deadline);

		if (ready == 0)
			status = connection_drain(&connection, true);
		else if (ready < 0)
			status = EXIT_TIMED_OUT;
		else
			listener.done = true;
	}
	connection_close(&connection);
	return status;
}

enum exit_status command_keys(const struct invocation *invocation)
{
	bool raw = false;

	for (char **cursor = invocation->arguments; *cursor; cursor++) {
		if (strcmp(*cursor, "--raw") != 0)
			return command_reject(invocation, *cursor);
		raw = true;
	}
	return listen_to_keys(invocation, raw ? "keys --raw" : "keys", false, NEVER);
}

enum exit_status command_wait_key(const struct invocation *invocation)
{
	nsec_t timeout = NEVER;
	struct error error;

	for (char **cursor = invocation->arguments; *cursor; cursor++) {
		const char *value = command_option_value(&cursor, "--timeout");

		if (!value)
			return command_reject(invocation, *cursor);
		if (parse_duration(value, 0, HOURS(24), &timeout, &error) < 0) {
			log_error("wait-key: --timeout: %s", error.text);
			return EXIT_USAGE;
		}
	}
	return listen_to_keys(invocation, "keys", true,
			      timeout == NEVER ? NEVER : clock_now() + timeout);
}
