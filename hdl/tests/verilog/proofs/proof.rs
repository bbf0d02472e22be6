//! Joins a monitor to a part of the design, and checks it.

use vt220_map::{flash, memory, registers};

use crate::design;
use crate::tools::{self, Method, Verdict};

/// An input that the monitor leaves unconnected may have any value in any cycle.
const FLATTEN: &str = "hierarchy -check -top monitor; proc -norom -noopt; \
    setattr -mod -unset keep_hierarchy; flatten; setundef -undriven -anyseq";

pub struct Proof {
    /// The part of the design, and the monitor.
    verilog: String,
}

impl Proof {
    pub fn new(design: &str, module: &str, monitor: &str) -> Proof {
        let part: String = tools::modules(&design::part(design, module))
            .map(|(_, text)| match text.split_once("(* no_rw_check *)") {
                // A memory may answer anything.
                Some((ports, _)) => format!("{ports}always @* read_data = $anyseq;\nendmodule"),
                None => text.to_owned(),
            })
            .collect();
        let constants = [
            ("SETTINGS_BYTES", 2 * flash::SECTOR_BYTES),
            ("TAIL", registers::TAIL as u32),
            ("INVITE", registers::INVITE as u32),
            ("RING", memory::RECEIVE_RING.start),
        ];
        let constants = constants.map(|(name, value)| format!("`define {name} {value}\n"));
        Proof {
            verilog: format!("{part}\n{}{monitor}", constants.concat()),
        }
    }

    /// The same with some of the Verilog changed.
    #[track_caller]
    pub fn with(&self, right: &str, wrong: &str) -> Proof {
        Proof {
            verilog: tools::plant(&self.verilog, right, wrong),
        }
    }

    /// Proves the property by induction over `cycles`, along with the lemmas that help that.
    #[track_caller]
    pub fn holds(&self, cycles: usize) {
        let verilog = format!("`define LEMMAS\n{}", self.verilog);
        assert_eq!(
            tools::check(&verilog, FLATTEN, Method::Induction(cycles)),
            Verdict::Proved
        );
    }

    /// The lemmas are left out, so it is the property itself that must catch each fault.
    #[track_caller]
    pub fn catches(&self, method: Method, faults: &[(&str, &str)]) {
        for (right, wrong) in faults {
            let verdict = tools::check(&self.with(right, wrong).verilog, FLATTEN, method);
            assert_eq!(verdict, Verdict::Refuted, "{right} -> {wrong}");
        }
    }
}
