/* SPDX-License-Identifier: MIT */
/*
 * The timed bit-bang engine. A transaction is bus_begin(), any number of frames, and bus_end().
 * A fault is sticky: the rest of the transaction is skipped and bus_end() returns it.
 */
#ifndef LEDKEY_BUS_BUS_H
#define LEDKEY_BUS_BUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bus/lines.h"

enum bus_pin {
	BUS_CLK,
	BUS_DIO,
	BUS_STB,
	BUS_PIN_COUNT,
};

enum bus_ack {
	BUS_ACK_NONE,	  /* eight clocks to a byte */
	BUS_ACK_OPTIONAL, /* a ninth clock, whose level means nothing */
	BUS_ACK_REQUIRED,
};

enum bus_fault {
	BUS_OK,
	BUS_NO_ANSWER,
	BUS_BAD_DATA, /* a reading that no chip could give */
	BUS_STUCK_LOW,
	BUS_GPIO_FAILED,
};

/* Besides these two, a speed is a clock rate in Hz. */
#define BUS_SPEED_AUTO 0U
#define BUS_SPEED_MAX UINT32_MAX

/* The slowest rise of a released DIO that is not taken for a short circuit. */
#define BUS_RISE_MAX MSEC(1)

/* A chip's framing, and its datasheet's minimum times in ns. */
struct bus_protocol {
	bool strobe; /* frames are marked by STB, not by start and stop conditions */
	bool msb_first;
	enum bus_ack ack;
	nsec_t pulse;	    /* CLK high or low */
	nsec_t read_pulse;  /* the same while the chip sends, if longer */
	nsec_t setup, hold; /* of data */
	nsec_t frame;	    /* around a start, a stop or an edge of STB */
	nsec_t read_wait;   /* from a read command to the first data clock */
};

/* How long to hold off after a GPIO call returns; 0 where the calls alone are slow enough. */
struct bus_gaps {
	nsec_t pulse, read_pulse, setup, hold, frame, read_wait, rise;
};

struct bus {
	struct lines *lines;
	struct line *pins[BUS_PIN_COUNT];
	const struct bus_protocol *protocol;
	uint32_t speed;
	enum line_drive dio_drive;

	nsec_t call_time; /* of the quickest GPIO call seen */
	nsec_t rise_time; /* of a released DIO; 0 if quicker than a call */
	struct bus_gaps gaps;
	bool dio_was_low;

	enum bus_fault fault;
	struct error gpio_error; /* explains BUS_GPIO_FAILED */
	uint64_t calls, frames;
};

extern const char *const bus_pin_names[BUS_PIN_COUNT];

/* Takes the lines, leaving them idle. SPECS[BUS_STB] is read only if the protocol has a strobe. */
int bus_open(struct bus *bus, struct lines *lines, const struct line_spec specs[BUS_PIN_COUNT],
	     const struct bus_protocol *protocol, uint32_t speed, enum line_drive dio_drive,
	     struct error *error);
void bus_close(struct bus *bus);
/* Waits until the lines have been held for DURATION. */
void bus_wait_since_acquired(struct bus *bus, nsec_t duration);
/* The clock rate in Hz that the bus aims at. */
uint32_t bus_rate(const struct bus *bus);

void bus_begin(struct bus *bus);
/* Ends any frame left unfinished and times the wire. Has to precede the first frame. */
void bus_calibrate(struct bus *bus);
void bus_write(struct bus *bus, const uint8_t *bytes, size_t count);
void bus_read(struct bus *bus, uint8_t command, uint8_t *bytes, size_t count);
/* Leaves the lines idle, and checks that DIO does come up. */
enum bus_fault bus_end(struct bus *bus);

#endif
