//! Runs one module of the generated Verilog under Icarus Verilog, a clock at a time.
//!
//! Icarus starts at once, where Verilator would take seconds to compile each block. It is also a
//! second reader of the Verilog, and one that knows an undefined bit from a zero.

use std::fs;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use tempfile::TempDir;

use crate::design::{self, CRT};
use crate::tools;

/// What the test bench does for each line of `command value` that it reads. Any other command is
/// the number of an input to set.
const TICK: i32 = -1;
const REPORT: i32 = -2;

/// A block whose inputs start at zero.
pub struct Bench {
    inputs: Vec<String>,
    outputs: Vec<String>,
    /// The outputs in hexadecimal, unless they may have changed.
    report: Option<Vec<String>>,
    commands: BufWriter<ChildStdin>,
    answers: BufReader<ChildStdout>,
    simulator: Child,
    _folder: TempDir,
}

impl Bench {
    /// A module as the Cu has it.
    pub fn new(module: &str) -> Bench {
        Bench::of(&CRT, module)
    }

    /// A module of another design.
    pub fn of(design: &str, module: &str) -> Bench {
        let part = design::part(design, module);
        let (header, _) = part.split_once(");").unwrap();
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        let (mut declarations, mut joins, mut cases) = (String::new(), Vec::new(), String::new());
        for port in header.lines().filter(|line| line.starts_with("    ")) {
            let words: Vec<&str> = port.trim_end_matches(',').split_whitespace().collect();
            let (name, declared) = (words[words.len() - 1], words[2..].join(" "));
            joins.push(format!(".{name}({name})"));
            if words[0] == "input" {
                declarations += &format!("reg {declared} = 0;\n");
                cases += &format!("{}: {name} = value;\n", inputs.len());
                inputs.push(name.to_owned());
            } else {
                declarations += &format!("wire {declared};\n");
                outputs.push(name.to_owned());
            }
        }
        let bench = format!(
            "module bench;
                {declarations}{module} block({});
                integer command;
                reg [127:0] value;
                initial while ($fscanf(32'h8000_0000, \"%d %h\", command, value) == 2) case (command)
                    {TICK}: begin #1 clock = 1; #1 clock = 0; end
                    {REPORT}: begin #1 $display(\"{}\", {}); $fflush; end
                    {cases}
                endcase
            endmodule",
            joins.join(", "),
            "%h ".repeat(outputs.len()),
            outputs.join(", ")
        );

        let folder = tempfile::tempdir().unwrap();
        // SystemVerilog's `always_comb` runs at the start, and not only when an input changes.
        let part = part.replace("always @(*)", "always_comb");
        fs::write(folder.path().join("bench.v"), part + &bench).unwrap();
        tools::run(
            folder.path(),
            "iverilog",
            &["-g2012", "-o", "bench", "bench.v"],
        );
        let mut simulator = (Command::new("vvp").arg("bench").current_dir(folder.path()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Bench {
            inputs,
            outputs,
            report: None,
            commands: BufWriter::new(simulator.stdin.take().unwrap()),
            answers: BufReader::new(simulator.stdout.take().unwrap()),
            simulator,
            _folder: folder,
        }
    }

    fn send(&mut self, command: i32, value: u128) {
        writeln!(self.commands, "{command} {value:x}").unwrap();
        self.report = None;
    }

    #[track_caller]
    pub fn set(&mut self, input: &str, value: impl Into<u128>) {
        self.send(position(&self.inputs, input) as i32, value.into());
    }

    /// Gives a rising edge of the clock.
    pub fn tick(&mut self) {
        self.send(TICK, 0);
    }

    /// Holds an input high for one clock.
    #[track_caller]
    pub fn pulse(&mut self, input: &str) {
        self.set(input, true);
        self.tick();
        self.set(input, false);
    }

    #[track_caller]
    pub fn get(&mut self, output: &str) -> u32 {
        if self.report.is_none() {
            self.send(REPORT, 0);
            self.commands.flush().unwrap();
            let mut line = String::new();
            self.answers.read_line(&mut line).unwrap();
            self.report = Some(line.split_whitespace().map(String::from).collect());
        }
        let digits = &self.report.as_ref().unwrap()[position(&self.outputs, output)];
        u32::from_str_radix(digits, 16).unwrap_or_else(|_| panic!("{output} is {digits}"))
    }

    #[track_caller]
    pub fn is(&mut self, output: &str) -> bool {
        self.get(output) != 0
    }
}

#[track_caller]
fn position(ports: &[String], name: &str) -> usize {
    (ports.iter().position(|port| port == name)).unwrap_or_else(|| panic!("no {name} in {ports:?}"))
}

impl Drop for Bench {
    fn drop(&mut self) {
        let _ = self.simulator.kill();
        let _ = self.simulator.wait();
    }
}
