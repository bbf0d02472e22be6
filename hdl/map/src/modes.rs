//! The video modes. A line starts at the leading edge of horizontal sync, and a frame at the
//! leading edge of vertical sync, which is also the start of a line.

#[cfg(feature = "terminal")]
use vt220_terminal::hardware::Video;

/// A clock, given as the dividers with which an iCE40's PLL makes it from 100 MHz. A board with
/// another oscillator or FPGA makes the nearest frequency that it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pll {
    /// The reference divider, less one.
    pub divr: u32,
    /// The feedback divider, less one.
    pub divf: u32,
    /// The output divider, as a power of two.
    pub divq: u32,
    /// The loop filter setting for this reference frequency.
    pub filter_range: u32,
}

impl Pll {
    /// 47.222 MHz, from which every CRT's timing can be made.
    pub const CRT: Pll = Pll {
        divr: 8,
        divf: 67,
        divq: 4,
        filter_range: 1,
    };
    /// 40 MHz, the dot clock of 800 x 600.
    pub const LCD: Pll = Pll {
        divr: 4,
        divf: 31,
        divq: 4,
        filter_range: 2,
    };

    /// The frequency.
    pub const fn hz(self) -> u32 {
        (100_000_000 * (self.divf as u64 + 1) / ((self.divr as u64 + 1) << self.divq)) as u32
    }
}

/// A video mode. Its number is what the firmware writes to the gateware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// 31.5 kHz, each line twice.
    Vga,
    /// Composite, 240p.
    Ntsc,
    /// Composite, 288p.
    Pal,
    /// 18.4 kHz TTL.
    Mda,
    /// 800 x 600 on the VGA pins. It needs a bitstream of its own, which has no other mode.
    Lcd,
}

/// The mode that Set-Up's choice of monitor stands for.
#[cfg(feature = "terminal")]
impl From<Video> for Mode {
    #[inline]
    fn from(video: Video) -> Mode {
        match video {
            Video::Vga => Mode::Vga,
            Video::Ntsc => Mode::Ntsc,
            Video::Pal => Mode::Pal,
            Video::Mda => Mode::Mda,
        }
    }
}

/// A mode, and the connector by which it reaches the monitor. This is what `--video` chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// The pins for a VGA, composite or MDA monitor.
    Analogue(Mode),
    /// The HDMI socket. On a board that has one, the bitstream of [`Mode::Lcd`] drives it.
    Dvi,
}

impl From<Mode> for Output {
    fn from(mode: Mode) -> Output {
        Output::Analogue(mode)
    }
}

impl Output {
    /// Every output.
    pub fn all() -> impl Iterator<Item = Output> {
        Mode::ALL.map(Output::from).into_iter().chain([Output::Dvi])
    }

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Output::Analogue(mode) => mode.name(),
            Output::Dvi => "dvi",
        }
    }

    /// The mode, which gives the timing and chooses the bitstream.
    pub const fn mode(self) -> Mode {
        match self {
            Output::Analogue(mode) => mode,
            Output::Dvi => Mode::Lcd,
        }
    }

    /// Whether Set-Up can choose it. The others are driven whatever the settings say.
    pub const fn is_setting(self) -> bool {
        !matches!(self.mode(), Mode::Lcd)
    }
}

/// How a mode signals the start of lines and frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sync {
    /// On two wires.
    Separate {
        /// The length of vertical sync.
        vertical_lines: u32,
        /// Whether horizontal sync is a high pulse.
        horizontal_high: bool,
        /// Whether vertical sync is a high pulse.
        vertical_high: bool,
    },
    /// On one wire. Six equalising pulses end a frame; broad pulses, then as many equalising
    /// pulses, begin the next. All of those are half a line apart.
    Composite {
        /// The number of broad pulses.
        broad_pulses: u32,
    },
}

/// Where the dots of a scan line lie. Dots change on both edges of the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dots {
    /// The clock of the line at which the first dot starts.
    pub start: u32,
    /// The length of each dot in half clocks; the list repeats along the line.
    pub halves: &'static [u32],
}

/// The timing of a mode, in clocks and lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// The clock.
    pub pll: Pll,
    /// The length of a line.
    pub line_clocks: u32,
    /// The length of horizontal sync.
    pub sync_clocks: u32,
    /// The length of a frame.
    pub frame_lines: u32,
    /// The line on which the picture starts.
    pub first_line: u32,
    /// Whether each of the picture's 240 scan lines is drawn twice.
    pub doubled: bool,
    /// The kind of sync.
    pub sync: Sync,
    /// The dots of an 80-column row.
    pub narrow: Dots,
    /// The dots of a 132-column row.
    pub wide: Dots,
}

/// Blinking repeats after this many frames, counted from the first frame of a mode.
pub const BLINK_FRAMES: u32 = 64;
/// Blinking text and the cursor are lit for this many frames at the start of each blink.
pub const LIT_FRAMES: u32 = 40;

const fn dots(start: u32, halves: &'static [u32]) -> Dots {
    Dots { start, halves }
}

const fn separate(vertical_lines: u32, horizontal_high: bool, vertical_high: bool) -> Sync {
    Sync::Separate {
        vertical_lines,
        horizontal_high,
        vertical_high,
    }
}

impl Mode {
    /// Every mode, in order of number.
    pub const ALL: [Mode; 5] = [Mode::Vga, Mode::Ntsc, Mode::Pal, Mode::Mda, Mode::Lcd];

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Mode::Vga => "vga",
            Mode::Ntsc => "ntsc",
            Mode::Pal => "pal",
            Mode::Mda => "mda",
            Mode::Lcd => "lcd",
        }
    }

    /// The timing. Each picture is centred in its standard's active area.
    pub const fn timing(self) -> Timing {
        match self {
            Mode::Vga => Timing {
                pll: Pll::CRT,
                line_clocks: 1500,
                sync_clocks: 180,
                frame_lines: 525,
                first_line: 35,
                doubled: true,
                sync: separate(2, false, false),
                narrow: dots(270, &[3]),
                wide: dots(276, &[2]),
            },
            Mode::Ntsc => Timing {
                pll: Pll::CRT,
                line_clocks: 3002,
                sync_clocks: 222,
                frame_lines: 262,
                first_line: 18,
                doubled: false,
                sync: Sync::Composite { broad_pulses: 6 },
                narrow: dots(482, &[6]),
                wide: dots(494, &[4]),
            },
            Mode::Pal => Timing {
                pll: Pll::CRT,
                line_clocks: 3022,
                sync_clocks: 222,
                frame_lines: 312,
                first_line: 46,
                doubled: false,
                sync: Sync::Composite { broad_pulses: 5 },
                narrow: dots(524, &[6]),
                wide: dots(536, &[4]),
            },
            Mode::Mda => Timing {
                pll: Pll::CRT,
                line_clocks: 2562,
                sync_clocks: 392,
                frame_lines: 370,
                first_line: 75,
                doubled: false,
                sync: separate(16, true, false),
                narrow: dots(464, &[5]),
                wide: dots(573, &[3]),
            },
            // At 132 columns the nine dots of a cell share six of the panel's pixels.
            Mode::Lcd => Timing {
                pll: Pll::LCD,
                line_clocks: 1056,
                sync_clocks: 128,
                frame_lines: 628,
                first_line: 87,
                doubled: true,
                sync: separate(4, true, true),
                narrow: dots(216, &[2]),
                wide: dots(220, &[1, 2, 1]),
            },
        }
    }
}
