//! What comes between the introducer of a sequence and its final byte.

/// Sequence after this many are dropped.
const MAX_PARAMETERS: usize = 16;

/// The prefix and the parameters of an escape sequence, a control sequence or a DCS.
pub struct Sequence {
    pub(super) prefix: Prefix,
    values: [u16; MAX_PARAMETERS],
    count: u8,
    /// The number whose digits are arriving.
    pub(super) partial: u32,
    /// Bit `n` is set if parameter `n` follows a colon rather than a semicolon.
    after_colon: u16,
    /// What began it may only have been a byte of text, so it must not outlast the line.
    pub(super) doubtful: bool,
}

impl Sequence {
    pub(super) const fn new() -> Self {
        Sequence {
            prefix: Prefix::NONE,
            values: [0; MAX_PARAMETERS],
            count: 0,
            partial: 0,
            after_colon: 0,
            doubtful: false,
        }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.prefix = Prefix::NONE;
        self.count = 0;
        self.partial = 0;
        self.after_colon = 0;
        self.doubtful = false;
    }

    /// Ends the number that is arriving.
    #[inline(always)]
    pub(super) fn push(&mut self, value: u32) {
        if let Some(slot) = self.values.get_mut(usize::from(self.count)) {
            *slot = value as u16;
            self.count += 1;
        }
        self.partial = 0;
    }

    /// Notes that the next number follows a colon.
    pub(super) fn mark_colon(&mut self) {
        if self.len() < MAX_PARAMETERS {
            self.after_colon |= 1 << self.count;
        }
    }

    #[inline(always)]
    pub fn prefix(&self) -> Prefix {
        self.prefix
    }

    /// How many parameters there are: at least one, once the sequence is complete.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.count.into()
    }

    /// One that is missing is 0, and one too large is 65535.
    #[inline(always)]
    pub fn parameter(&self, index: usize) -> u16 {
        if index < self.len() {
            self.values[index % MAX_PARAMETERS]
        } else {
            0
        }
    }

    pub fn first_parameters<const N: usize>(&self) -> [u16; N] {
        core::array::from_fn(|index| self.parameter(index))
    }

    pub fn parameters(&self) -> impl Iterator<Item = u16> {
        (0..self.len()).map(|index| self.parameter(index))
    }

    /// A parameter that is a count, for which 0 means 1.
    #[inline(always)]
    pub fn count(&self, index: usize) -> usize {
        usize::from(self.parameter(index)).max(1)
    }

    /// A parameter that is a row or a column, made to count from 0.
    #[inline(always)]
    pub fn position(&self, index: usize) -> usize {
        usize::from(self.parameter(index)).saturating_sub(1)
    }

    pub fn follows_colon(&self, index: usize) -> bool {
        index < self.len() && self.after_colon >> index & 1 != 0
    }
}

/// `value` with the decimal `digit` appended, saturating.
#[inline(always)]
pub fn append_digit(value: u32, digit: u8) -> u32 {
    (value * 10 + u32::from(digit - b'0')).min(u16::MAX.into())
}

/// The private marker and the intermediates of a sequence, packed with the latest lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prefix(u32);

impl Prefix {
    pub const NONE: Prefix = Prefix(0);
    pub const SPACE: Prefix = Prefix::of(b" ");
    pub const BANG: Prefix = Prefix::of(b"!");
    pub const QUOTE: Prefix = Prefix::of(b"\"");
    pub const HASH: Prefix = Prefix::of(b"#");
    pub const DOLLAR: Prefix = Prefix::of(b"$");
    pub const G0: Prefix = Prefix::of(b"(");
    pub const STAR: Prefix = Prefix::of(b"*");
    pub const GREATER: Prefix = Prefix::of(b">");
    pub const PRIVATE: Prefix = Prefix::of(b"?");
    pub const PRIVATE_DOLLAR: Prefix = Prefix::of(b"?$");
    /// The sequence has a colon among its parameters.
    pub const COLON: Prefix = Prefix::of(b":");
    /// The sequence is malformed, so that no function matches it.
    pub const INVALID: Prefix = Prefix(u32::MAX);

    /// The longest is that of SCS for a soft set: the G set, then two intermediates of the name.
    const MAX_LEN: u32 = 3;

    pub const fn of(bytes: &[u8]) -> Prefix {
        match bytes {
            [] => Prefix::NONE,
            [earlier @ .., latest] => Prefix::of(earlier).then(*latest),
        }
    }

    #[inline(always)]
    pub const fn then(self, byte: u8) -> Prefix {
        if self.0 >> ((Prefix::MAX_LEN - 1) * u8::BITS) == 0 {
            Prefix(self.0 << u8::BITS | byte as u32)
        } else {
            Prefix::INVALID
        }
    }

    /// The first byte, and the others.
    pub fn split_first(self) -> (u8, Prefix) {
        let mut shift: u32 = 0;
        while self.0 >> shift > u8::MAX.into() {
            shift += u8::BITS;
        }
        ((self.0 >> shift) as u8, Prefix(self.0 & ((1 << shift) - 1)))
    }
}
