/* SPDX-License-Identifier: MIT */
/* Bits, bytes and frames. Between them CLK rests high. */
#include "bus/bus.h"
#include "bus/edge.h"

/* The low half of a clock. Returns when CLK fell, which only a trace needs. */
static nsec_t clock_low(struct bus *bus, bool level, nsec_t pulse)
{
	const struct line *dio = bus->pins[BUS_DIO];
	const bool rises = level && bus->dio_was_low;
	nsec_t fell_at;

	edge_step(bus, BUS_CLK, false, pulse);
	fell_at = bus->lines->trace ? edge_now(bus) : 0;
	if (dio->level != level) {
		if (bus->gaps.hold > 0)
			bus->lines->ops->wait_until(bus->lines, edge_now(bus) + bus->gaps.hold);
		edge_set(bus, BUS_DIO, level);
		edge_hold_off(bus, rises ? bus->gaps.rise : bus->gaps.setup);
	} else if (rises) {
		edge_hold_off(bus, bus->gaps.rise);
	}
	return fell_at;
}

/* Notes what DIO carried during the clock whose low half began at FELL_AT. */
static void note_bit(struct bus *bus, bool level, nsec_t fell_at)
{
	bus->dio_was_low = !level;
	if (bus->lines->trace)
		trace_change(bus->lines->trace, bus->pins[BUS_DIO]->signal, level, fell_at);
}

static void write_bit(struct bus *bus, bool level)
{
	note_bit(bus, level, clock_low(bus, level, bus->gaps.pulse));
	edge_step(bus, BUS_CLK, true, bus->gaps.pulse);
}

static bool read_bit(struct bus *bus)
{
	const nsec_t fell_at = clock_low(bus, true, bus->gaps.read_pulse);
	bool level;

	edge_step(bus, BUS_CLK, true, bus->gaps.read_pulse);
	level = edge_get(bus, BUS_DIO);
	note_bit(bus, level, fell_at);
	return level;
}

/* The TM1650's sheet lets the ACK end at the rising edge, so a low on either side of it counts. */
static bool read_ack(struct bus *bus)
{
	const nsec_t fell_at = clock_low(bus, true, bus->gaps.pulse);
	bool level;

	edge_await(bus);
	level = edge_get(bus, BUS_DIO);
	edge_step(bus, BUS_CLK, true, bus->gaps.pulse);
	level = level && edge_get(bus, BUS_DIO);
	note_bit(bus, level, fell_at);
	return !level;
}

/* A ninth clock with DIO released, during which the chip may or may not pull it low. */
static void skip_ack(struct bus *bus)
{
	write_bit(bus, true);
	bus->dio_was_low = true;
}

static unsigned int bit_mask(const struct bus *bus, unsigned int index)
{
	return BIT(bus->protocol->msb_first ? 7 - index : index);
}

static void write_byte(struct bus *bus, uint8_t byte)
{
	for (unsigned int i = 0; i < 8; i++)
		write_bit(bus, byte & bit_mask(bus, i));
	if (bus->protocol->ack == BUS_ACK_OPTIONAL)
		skip_ack(bus);
	else if (bus->protocol->ack == BUS_ACK_REQUIRED && !read_ack(bus) && !bus->fault)
		bus->fault = BUS_NO_ANSWER;
}

static uint8_t read_byte(struct bus *bus)
{
	unsigned int byte = 0;

	for (unsigned int i = 0; i < 8; i++)
		if (read_bit(bus))
			byte |= bit_mask(bus, i);
	if (bus->protocol->ack != BUS_ACK_NONE)
		skip_ack(bus);
	return (uint8_t)byte;
}

static void start_frame(struct bus *bus)
{
	bus->frames++;
	edge_step(bus, bus->protocol->strobe ? BUS_STB : BUS_DIO, false, bus->gaps.frame);
	if (!bus->protocol->strobe)
		bus->dio_was_low = true;
}

static void stop_frame(struct bus *bus)
{
	if (bus->protocol->strobe) {
		edge_hold_off(bus, bus->gaps.frame);
		edge_step(bus, BUS_STB, true, bus->gaps.frame);
		return;
	}
	write_bit(bus, false);
	edge_hold_off(bus, bus->gaps.frame);
	edge_step(bus, BUS_DIO, true, bus->gaps.rise + bus->gaps.frame);
	bus->dio_was_low = false;
}

void bus_begin(struct bus *bus)
{
	bus->fault = BUS_OK;
	/* A panel that shares a line may have lost it. */
	for (size_t pin = 0; pin < BUS_PIN_COUNT; pin++)
		if (bus->pins[pin] && bus->pins[pin]->failed)
			bus->fault = BUS_GPIO_FAILED;
}

void bus_write(struct bus *bus, const uint8_t *bytes, size_t count)
{
	if (bus->fault)
		return;
	start_frame(bus);
	for (size_t i = 0; i < count && !bus->fault; i++)
		write_byte(bus, bytes[i]);
	stop_frame(bus);
}

void bus_read(struct bus *bus, uint8_t command, uint8_t *bytes, size_t count)
{
	if (bus->fault)
		return;
	start_frame(bus);
	write_byte(bus, command);
	edge_hold_off(bus, bus->gaps.read_wait);
	for (size_t i = 0; i < count && !bus->fault; i++)
		bytes[i] = read_byte(bus);
	stop_frame(bus);
}

enum bus_fault bus_end(struct bus *bus)
{
	if (bus->dio_was_low)
		edge_step(bus, BUS_DIO, true, bus->gaps.rise);
	bus->dio_was_low = false;
	/* A wire that is held low, or has become slow, fakes every ACK. */
	if (!bus->fault && bus->dio_drive == LINE_OPEN_DRAIN) {
		edge_await(bus);
		if (!edge_get(bus, BUS_DIO))
			bus->fault = BUS_STUCK_LOW;
	}
	return bus->fault;
}
