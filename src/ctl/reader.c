/* SPDX-License-Identifier: MIT */
#include "ctl/reader.h"

#include <assert.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#define LINE_LENGTH_MAX ((size_t)1024 * 1024)
#define WAITED_MAX 3

void reader_init(struct reader *reader, int fd)
{
	*reader = (struct reader){ .fd = fd };
	buffer_init(&reader->buffer, LINE_LENGTH_MAX);
}

void reader_finish(struct reader *reader)
{
	buffer_clear(&reader->buffer);
}

void reader_fill(struct reader *reader)
{
	char chunk[65536];
	const ssize_t length = read(reader->fd, chunk, sizeof(chunk));

	buffer_consume(&reader->buffer, reader->taken);
	reader->taken = 0;
	if (length > 0)
		buffer_append(&reader->buffer, chunk, (size_t)length);
	reader->ended = length == 0 || (length < 0 && errno != EINTR && errno != EAGAIN) ||
			reader->buffer.overflowed;
}

char *reader_next(struct reader *reader)
{
	const size_t left = reader->buffer.length - reader->taken;
	char *line, *end;

	if (!left || reader->buffer.overflowed)
		return NULL;
	line = reader->buffer.data + reader->taken;
	end = memchr(line, '\n', left);
	if (!end && !reader->ended)
		return NULL;
	reader->taken += end ? (size_t)(end - line) + 1 : left;
	if (!end)
		end = line + left;
	if (end > line && end[-1] == '\r')
		end--;
	*end = '\0';
	return line;
}

int reader_wait(const int *fds, size_t count, nsec_t deadline)
{
	struct pollfd entries[WAITED_MAX];
	struct timespec timeout;

	assert(count <= WAITED_MAX);
	/* Standard output is never readable for us: it "arrives" when its reader has gone. */
	for (size_t i = 0; i < count; i++)
		entries[i] = (struct pollfd){ .fd = fds[i],
					      .events = fds[i] == STDOUT_FILENO ? 0 : POLLIN };
	while (ppoll(entries, count, clock_timeout(deadline, &timeout), NULL) < 0 && errno == EINTR)
		continue;
	for (size_t i = 0; i < count; i++)
		if (entries[i].revents)
			return (int)i;
	return -1;
}

int reader_catch_signals(const int *signals)
{
	sigset_t set;

	sigemptyset(&set);
	while (*signals)
		sigaddset(&set, *signals++);
	sigprocmask(SIG_BLOCK, &set, NULL);
	return signalfd(-1, &set, SFD_CLOEXEC);
}
