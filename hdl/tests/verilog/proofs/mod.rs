//! Unbounded proofs about the generated Verilog. Each is stated by a monitor, in a Verilog file of
//! this folder, and is shown to fail on planted faults. docs/proofs.md says what they amount to.

mod proof;

use vt220_map::flash::Layout;

use self::proof::Proof;
use crate::design::{CRT, LARGE, LCD};
use crate::tools::Method;

/// Ways to find a planted fault: one that needs rare inputs, and one that needs many cycles.
const RARE: Method = Method::Search(100);
const SLOW: Method = Method::Simulation(10_000);

const ANY_MODE_ON_MDA: (&str, &str) = (
    "mda$chosen = running && geometry[92]",
    "mda$chosen = running",
);

fn flash() -> Proof {
    flash_of(&CRT, Layout::STANDARD)
}

fn flash_of(design: &str, layout: Layout) -> Proof {
    let settings = format!("`define SETTINGS {}\n", layout.settings);
    Proof::new(design, "soc$flash", &(settings + include_str!("flash.v")))
}

#[test]
fn the_flash_is_changed_only_in_the_settings() {
    flash().holds(5);
    flash_of(&LARGE, Layout::RAISED).holds(5);
}

#[test]
#[ignore = "a search for each fault"]
fn a_stray_address_or_a_larger_erase_is_caught() {
    // Starting at `Step::Change` brings an erase or a program within reach of the search.
    let changing = flash().with("step$q = 4'h0", "step$q = 4'h9");
    changing.holds(5);
    let faults = [
        ("settings = 24'h100000", "settings = 24'h40000"),
        (
            "{51'h0, change_offset[12:0]}",
            "{50'h0, change_offset[13:0]}",
        ),
        ("8'h20 /* COMMAND_ERASE_SECTOR */", "8'hd8"),
    ];
    changing.catches(RARE, &faults);
}

fn mda() -> Proof {
    Proof::new(&CRT, "soc$video", include_str!("mda.v"))
}

fn mda_on_lcd() -> Proof {
    Proof::new(
        &LCD,
        "soc$video",
        concat!("`define SILENT\n", include_str!("mda.v")),
    )
}

#[test]
fn the_mda_pins_carry_only_mdas_rate() {
    mda().holds(4);
    mda_on_lcd().holds(4);
}

#[test]
#[ignore = "a search for each fault"]
fn another_rate_or_a_broken_frame_on_the_mda_pins_is_caught() {
    let faults = [
        ANY_MODE_ON_MDA,
        (
            "count$q == geometry[10:0]",
            "count$q == geometry[10:0] + 11'h1",
        ),
        ("modes$change = raster$frame_end", "modes$change = 1'h1"),
    ];
    mda().catches(SLOW, &faults);
    mda_on_lcd().catches(RARE, &[ANY_MODE_ON_MDA]);
}

fn ring() -> Proof {
    Proof::new(&CRT, "soc$host", include_str!("ring.v"))
}

fn ring_store() -> Proof {
    Proof::new(&CRT, "soc$cpu", include_str!("ring_store.v"))
}

#[test]
fn the_receive_ring_never_loses_a_byte_unmarked() {
    ring().holds(12);
    ring_store().holds(8);
}

#[test]
#[ignore = "a search for each fault"]
fn an_unmarked_loss_an_overwrite_or_a_starved_ring_is_caught() {
    // Starting with 509 bytes in the ring brings an overflow within reach of the search.
    let nearly_full = ring().with("next_free$q = 9'h0", "next_free$q = 9'h1fd");
    nearly_full.holds(12);
    let faults = [
        ("last_place = 14'h1fe", "last_place = 14'h1ff"),
        ("queued != capacity", "1'h1"),
    ];
    nearly_full.catches(RARE, &faults);
    ring_store().catches(RARE, &[("(!memory$ring_waiting)", "1'h1")]);
}

fn fifo() -> Proof {
    Proof::new(&LARGE, "soc$host", include_str!("fifo.v"))
}

#[test]
fn the_fifo_hands_the_ring_every_byte_in_order() {
    fifo().holds(4);
}

#[test]
#[ignore = "a search for each fault"]
fn a_stale_byte_or_an_overrun_of_the_fifo_or_its_ring_is_caught() {
    // Starting with both nearly full brings an overflow within reach of the search.
    let nearly_full = fifo()
        .with("next_free$q = 13'h0", "next_free$q = 13'h1ffd")
        .with("next_free$q = 9'h0", "next_free$q = 9'h1ff")
        .with("WAITING_AT_START = 0", "WAITING_AT_START = 8189");
    nearly_full.holds(4);
    let faults = [
        ("last_place = 14'h1ffe", "last_place = 14'h1fff"),
        ("queued != capacity", "1'h1"),
        ("in_ring != 9'h1ff /* RING_FULL */", "1'h1"),
    ];
    nearly_full.catches(RARE, &faults);
    let early = ("fetched$q <= ((|count)", "fetched$q <= ((put || |count)");
    fifo().catches(RARE, &[early]);
}

fn execute() -> Proof {
    Proof::new(&CRT, "soc$cpu", include_str!("execute.v"))
}

#[test]
fn arithmetic_shifts_and_branches_match_the_specification() {
    execute().holds(3);
}

#[test]
#[ignore = "a search for each fault"]
fn a_wrong_comparison_shift_or_branch_is_caught() {
    let faults = [
        ("less = total[33]", "less = total[32]"),
        ("63'h7fffffff00000000", "63'h3fffffff00000000"),
        ("taken_otherwise = funct3[0]", "taken_otherwise = funct3[1]"),
    ];
    execute().catches(RARE, &faults);
}

fn compressed() -> Proof {
    Proof::new(&CRT, "soc$cpu$decoder", include_str!("compressed.v"))
}

#[test]
fn compressed_instructions_expand_as_specified() {
    compressed().holds(2);
}

#[test]
fn a_wrong_offset_or_an_accepted_zero_parcel_is_caught() {
    compressed().catches(
        RARE,
        &[("32'h340", "32'h300"), ("if (!(|immediate))", "if (1'h0)")],
    );
}
