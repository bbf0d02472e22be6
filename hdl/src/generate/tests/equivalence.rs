//! Proves each generated module equivalent to the one that rust-hdl writes for the same block.
//!
//! The two start from their initial values and get the same inputs for ever. Clocks are inputs like
//! any other, so a flip-flop on the wrong one shows. Sub-blocks other than flip-flops are cut out:
//! what goes into them is compared, and what comes out of them is free.

use rust_hdl::core::ast::Verilog;
use rust_hdl::prelude::ModuleDefines;
use vt220_map::modes::Mode;

use super::tools::{self, Method, Verdict};
use crate::boards::CU_V1;
use crate::generate::blocks::Block;
use crate::generate::{module, names};
use crate::soc::Soc;

const MITER: &str = "proc -norom -noopt; flatten; expose -evert t:cut$*; \
    miter -equiv -flatten -make_assert theirs ours miter; hierarchy -top miter; \
    opt_clean; clk2fflogic; setundef -init -zero";

/// A design, and what rust-hdl makes of it.
pub struct Design {
    pub root: Block,
    theirs: String,
}

impl Design {
    pub fn new(root: &dyn rust_hdl::prelude::Block) -> Design {
        let mut defines = ModuleDefines::default();
        root.accept("soc", &mut defines);
        Design {
            root: Block::read("soc", root),
            theirs: defines.defines(),
        }
    }

    /// rust-hdl's module for `block`, with the constants that it names but does not declare.
    fn theirs(&self, block: &Block) -> String {
        let mut modules = tools::modules(&self.theirs);
        let (_, text) = modules.find(|(name, _)| *name == block.path).unwrap();
        let constants: String = (names::all().filter(|(name, _)| text.contains(name)))
            .map(|(name, value)| format!("\nlocalparam {name} = 64'd{value};"))
            .collect();
        text.replacen(");", &format!(");{constants}"), 1)
    }

    /// Compares `ours` with rust-hdl's module for `block`.
    pub fn compare(&self, block: &Block, ours: &str) -> Verdict {
        let heading = format!("module {}(", block.path);
        let mut verilog = tools::plant(&self.theirs(block), &heading, "module theirs(")
            + "\n"
            + &tools::plant(ours, &heading, "module ours(");
        for child in &block.children {
            if child.as_flip_flop().is_some() {
                verilog += &self.theirs(child);
                continue;
            }
            let instance = format!(" {}(", child.name);
            let cut = format!("cut${}", child.name);
            verilog = verilog.replace(
                &(child.path.clone() + &instance),
                &(cut.clone() + &instance),
            );
            let ports: Vec<String> = (child.ports())
                .map(|port| {
                    let is_input = port.kind == rust_hdl::core::atom::AtomKind::InputParameter;
                    let direction = if is_input { "input" } else { "output" };
                    format!("{direction} wire [{}:0] {}", port.width - 1, port.name)
                })
                .collect();
            verilog += &format!(
                "\n(* blackbox *) module {cut}({}); endmodule\n",
                ports.join(", ")
            );
        }
        tools::check(&verilog, MITER, Method::Reachability)
    }

    /// Proves `block` and all that is in it.
    pub fn prove(&self, block: &Block) {
        let ours = module::write(block).unwrap();
        match &block.code {
            Verilog::Custom(text) => assert!(ours.contains(text), "{}", block.path),
            _ => assert_eq!(
                self.compare(block, &ours),
                Verdict::Proved,
                "{} differs from rust-hdl's Verilog. Either the generator is wrong, or an \
                 expression means one thing in Rust and another in Verilog: see docs/proofs.md",
                block.path
            ),
        }
        for child in block
            .children
            .iter()
            .filter(|it| it.as_flip_flop().is_none())
        {
            self.prove(child);
        }
    }

    fn find(&self, path: &str) -> &Block {
        path.split('.').fold(&self.root, |block, name| {
            block.children.iter().find(|it| it.name == name).unwrap()
        })
    }
}

#[test]
fn every_module_of_the_gateware_is_equivalent_to_rust_hdls() {
    let design = Design::new(&Soc::new(&CU_V1, Mode::Vga));
    design.prove(&design.root);
}

#[test]
#[ignore = "the same logic with other constants"]
fn every_module_for_the_lcd_is_equivalent_to_rust_hdls() {
    let design = Design::new(&Soc::new(&CU_V1, Mode::Lcd));
    design.prove(&design.root);
}

#[test]
fn a_planted_mistranslation_is_found() {
    let design = Design::new(&Soc::new(&CU_V1, Mode::Vga));
    for (path, right, wrong) in [
        ("host.ring", "posedge clock", "negedge clock"),
        ("host.ring", "posedge clock", "posedge arrived"),
        ("host.ring", "stopping$q = 1'h0", "stopping$q = 1'h1"),
        ("host.ring", "fill$q <= {", "fill$q = {"),
        ("host.ring", "14'h1fe", "14'h1fd"),
        ("host", "ring$arrived = ", "ring$arrived = !"),
        ("host", "ring$clock = clock", "ring$clock = !clock"),
        ("cpu.shifter", "padded << 31", "padded << 30"),
    ] {
        let block = design.find(path);
        let faulty = tools::plant(&module::write(block).unwrap(), right, wrong);
        assert_eq!(design.compare(block, &faulty), Verdict::Refuted, "{wrong}");
    }
}
