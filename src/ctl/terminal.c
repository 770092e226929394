/* SPDX-License-Identifier: MIT */
#include "ctl/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define DEFAULT_COLUMNS 84 /* eight digits */

/* The alternate screen, without a cursor, and with long lines cut instead of wrapped. */
#define ENTER "\033[?1049h\033[?25l\033[?7l"
#define LEAVE "\033[?7h\033[?25h\033[?1049l"
#define HOME "\033[H"
#define CLEAR_LINE "\033[2K"
#define CLEAR_BELOW "\033[J"

static const char *variable(const char *name)
{
	const char *value = getenv(name);

	return value && value[0] ? value : NULL;
}

bool terminal_is_live(void)
{
	return isatty(STDOUT_FILENO) && variable("TERM") && strcmp(variable("TERM"), "dumb") != 0;
}

static bool locale_is_utf8(void)
{
	static const char *const names[] = { "LC_ALL", "LC_CTYPE", "LANG" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		const char *locale = variable(names[i]);

		if (locale)
			return strcasestr(locale, "utf-8") || strcasestr(locale, "utf8");
	}
	return false;
}

void terminal_style(struct draw_style *style)
{
	struct winsize size = { 0 };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	style->colour =
		terminal_is_live() && !variable("NO_COLOR") && !text_after(variable("TERM"), "vt");
	style->unicode = locale_is_utf8();
	style->columns = size.ws_col ? size.ws_col : DEFAULT_COLUMNS;
}

void terminal_enter(struct terminal *terminal)
{
	terminal->has_keyboard = tcgetattr(STDIN_FILENO, &terminal->saved) == 0;
	if (terminal->has_keyboard) {
		struct termios raw = terminal->saved;

		raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
		raw.c_cc[VMIN] = 1;
		raw.c_cc[VTIME] = 0;
		/* Suspending would leave the terminal in this state. */
		raw.c_cc[VSUSP] = _POSIX_VDISABLE;
		tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	}
	fputs(ENTER, stdout);
}

void terminal_leave(const struct terminal *terminal)
{
	fputs(LEAVE, stdout);
	fflush(stdout);
	if (terminal->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &terminal->saved);
}

void terminal_paint(const char *picture)
{
	fputs(HOME, stdout);
	while (*picture) {
		const size_t length = strcspn(picture, "\n");

		printf(CLEAR_LINE "%.*s\n", (int)length, picture);
		picture += length + (picture[length] != '\0');
	}
	fputs(CLEAR_BELOW, stdout);
	fflush(stdout);
}
