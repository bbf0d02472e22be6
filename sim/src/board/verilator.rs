//! Compiles Verilog into a shared library.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use vt220_image::{Progress, Tool, cache};

const PURPOSE: &str = "the rtl and bitstream engines";
const VERILATOR: Tool = Tool {
    name: "verilator",
    purpose: PURPOSE,
    package: "verilator",
};
const CXX: Tool = Tool {
    name: "g++",
    purpose: PURPOSE,
    package: "g++",
};

/// The programs that the `rtl` engine runs. `bitstream` also runs [`vt220_image::tools`].
pub const SIMULATION_TOOLS: &[Tool] = &[VERILATOR, CXX];

const LIBRARY: &str = "chip.so";
/// Where Verilator writes, inside the cache entry.
const GENERATED: &str = "generated";

const VERILATOR_FLAGS: &[&str] = &[
    "--cc",
    "-O3",
    "--x-assign",
    "0",
    "--x-initial",
    "0",
    "--no-timing",
    "-Wno-fatal",
    "-Wno-lint",
    "-Wno-style",
    // A cell's model refuses a setting with `$error`.
    "-Werror-USERERROR",
    "--top-module",
    "harness",
    "--Mdir",
    GENERATED,
];
const CXX_FLAGS: &[&str] = &[
    "-std=c++17",
    "-w",
    "-fPIC",
    "-fvisibility=hidden",
    "-fno-stack-protector",
    "-fcf-protection=none",
];

/// What goes into a simulator.
#[derive(Debug)]
pub(super) struct Sources<'a> {
    /// Verilog with a top module called `harness`.
    pub(super) verilog: &'a str,
    /// C++ that exports functions to drive it.
    pub(super) driver: &'a str,
    /// How hard the C++ compiler works on the code that runs at every clock.
    pub(super) optimisation: &'a str,
}

/// Gives the path of the compiled library.
pub(super) fn compile(sources: &Sources<'_>, progress: &Progress) -> Result<PathBuf> {
    let flags = [VERILATOR_FLAGS, CXX_FLAGS, &[sources.optimisation]]
        .concat()
        .join(" ");
    let inputs = [
        sources.verilog.as_bytes(),
        sources.driver.as_bytes(),
        flags.as_bytes(),
        &VERILATOR.version()?,
        &CXX.version()?,
    ];
    let folder = cache::entry("simulator", &inputs, progress, |folder| {
        progress.report("Compiling the gateware with Verilator (needed only once)");
        fs::write(folder.join("harness.v"), sources.verilog)?;
        VERILATOR.run(folder, &[VERILATOR_FLAGS, &["harness.v"]].concat())?;
        gather(folder, sources.driver)?;
        link(folder, sources.optimisation)?;
        Ok(fs::remove_dir_all(folder.join(GENERATED))?)
    })?;
    Ok(folder.join(LIBRARY))
}

/// Makes three translation units: `hot.cpp`, where the compiler can inline the whole of a clock into
/// the driver; `cold.cpp`, which is not worth optimising; and Verilator's own `runtime.cpp`.
fn gather(folder: &Path, driver: &str) -> Result<()> {
    let generated = folder.join(GENERATED);
    let mut names: Vec<String> = Vec::new();
    for file in fs::read_dir(&generated)? {
        names.push(file?.file_name().to_string_lossy().into_owned());
    }
    names.sort();
    let includes = |slow: bool| -> String {
        (names.iter())
            .filter(|name| name.ends_with(".cpp") && name.ends_with("__Slow.cpp") == slow)
            .map(|name| format!("#include \"{name}\"\n"))
            .collect()
    };
    let runtime = "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n";
    fs::write(generated.join("hot.cpp"), includes(false) + driver)?;
    fs::write(generated.join("cold.cpp"), includes(true))?;
    fs::write(generated.join("runtime.cpp"), runtime)?;
    Ok(())
}

fn link(folder: &Path, optimisation: &str) -> Result<()> {
    let root = VERILATOR.run(folder, &["--getenv", "VERILATOR_ROOT"])?;
    let include = format!("-I{}/include", String::from_utf8(root)?.trim());
    let standard = format!("{include}/vltstd");
    let generated = folder.join(GENERATED);
    let compile = |file: &str, optimisation: &str| -> Result<Vec<u8>> {
        let own = [&include, &standard, "-c", file];
        let optimisation: Vec<&str> = optimisation.split(' ').collect();
        CXX.run(&generated, &[CXX_FLAGS, &optimisation, &own].concat())
    };
    let (mut hot, mut cold) = (Ok(vec![]), Ok(vec![]));
    std::thread::scope(|scope| {
        scope.spawn(|| {
            // A little of the runtime is called at every clock.
            cold = compile("runtime.cpp", "-O1").and_then(|_| compile("cold.cpp", "-O0"));
        });
        hot = compile("hot.cpp", optimisation);
    });
    hot.and(cold)?;
    let library = format!("../{LIBRARY}");
    CXX.run(
        &generated,
        &[
            "-shared",
            "-pthread",
            "hot.o",
            "cold.o",
            "runtime.o",
            "-o",
            &library,
        ],
    )?;
    Ok(())
}
