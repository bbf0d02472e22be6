// The functions through which chip.rs drives the Verilated harness, by its public interface alone.

#include "Vharness.h"

namespace {

struct Context : VerilatedContext {
    Context() { threads(1); }
};

struct Chip {
    Context context;
    Vharness harness{&context};
};

struct Halves {
    uint64_t high, low;
};

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

Chip* vt220_new() {
    Chip* chip = new Chip;
    chip->harness.eval();
    return chip;
}

void vt220_delete(Chip* chip) {
    Verilated::threadContextp(&chip->context);
    delete chip;
}

Halves vt220_cycle(Chip* chip, uint64_t inputs) {
    Vharness& harness = chip->harness;
    harness.inputs = inputs;
    harness.clock = 1;
    harness.eval();
    const uint64_t high = harness.outputs;
    harness.clock = 0;
    harness.eval();
    return {high, harness.outputs ^ harness.flips};
}

// The five cycles of DVI's bit clock that follow a clock of the SoC. A falling edge needs no `eval`
// of its own if another comes before the next rising edge.
uint64_t vt220_bit_cycles(Chip* chip) {
    Vharness& harness = chip->harness;
    for (int cycle = 0; cycle < 5; cycle++) {
        if (cycle > 0) harness.eval();
        harness.bit_clock = 1;
        harness.eval();
        harness.bit_clock = 0;
    }
    return harness.lanes;
}

// `again` says that nothing has been evaluated since the last of these.
uint64_t vt220_usb_cycle(Chip* chip, uint64_t inputs, bool again) {
    Vharness& harness = chip->harness;
    if (again) harness.eval();
    harness.inputs = inputs;
    harness.usb_clock = 1;
    harness.eval();
    harness.usb_clock = 0;
    return harness.usb_outputs;
}

uint64_t vt220_probes(Chip* chip) { return chip->harness.probes; }

uint32_t vt220_peek(Chip* chip, uint32_t memory, uint32_t address, uint32_t flip) {
    Vharness& harness = chip->harness;
    harness.memory = memory;
    harness.address = address;
    harness.flip = flip;
    harness.peek = 1;
    harness.eval();
    harness.peek = 0;
    harness.eval();
    return harness.word;
}
}
#pragma GCC visibility pop
