//! The packets of one frame, field by field (USB 2.0, 8.4 to 8.7):
//!
//! ```text
//! SOF or keep-alive  [ token  [ data ]  answer  [ ACK ] ]
//! ```
//!
//! A frame has at most one transaction, straight after its mark, so none can reach the frame's
//! end. Whatever is still going on there is abandoned, so nothing on the wires can hold this up.

use rust_hdl::prelude::*;

use super::constants::*;
use super::crc::Crc16;
use super::line::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Field {
    Idle,
    /// The wires rest before a packet is sent.
    Gap,
    /// PRE, at full speed, and the time that a hub then needs to open its low-speed ports.
    PreambleSync,
    PreamblePid,
    HubSetup,
    Sync,
    Pid,
    Body,
    Crc,
    Eop,
    /// The rest are for the device's answer.
    Waiting,
    AnswerSync,
    Answer,
    AnswerEop,
}

/// The packet that is being sent, or was last.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Packet {
    Mark,
    Token,
    Data,
    Ack,
}

#[derive(LogicBlock, Default)]
pub struct Sequencer {
    pub clock: Signal<In, Clock>,
    /// For one cycle at the start of each frame, which is marked only if `running`.
    pub frame: Signal<In, Bit>,
    pub running: Signal<In, Bit>,
    pub full_speed: Signal<In, Bit>,
    /// A transaction waits in the stack.
    pub pending: Signal<In, Bit>,
    pub preamble: Signal<In, Bit>,
    /// For one cycle as a transaction ends. `failed` also comes in a frame that cannot be marked.
    pub succeeded: Signal<Out, Bit>,
    pub failed: Signal<Out, Bit>,
    /// The PID of the latest answer, and whether that is a data packet's.
    pub pid: Signal<Out, Bits<4>>,
    pub got_data: Signal<Out, Bit>,

    /// As for the [line](super::line::Line).
    pub step: Signal<In, Bit>,
    pub one: Signal<In, Bit>,
    pub se0: Signal<In, Bit>,
    pub k: Signal<In, Bit>,
    pub resting: Signal<In, Bit>,
    pub symbol: Signal<Out, Symbol>,
    pub fast: Signal<Out, Bit>,

    /// As for the [stack](super::stack::Stack).
    pub top: Signal<In, Bits<8>>,
    pub empty: Signal<In, Bit>,
    pub full: Signal<In, Bit>,
    pub shift: Signal<Out, Bit>,
    pub push: Signal<Out, Bit>,
    pub pop: Signal<Out, Bit>,

    /// As for the [frames](super::frames::Frames).
    pub sof_bit: Signal<In, Bit>,
    pub sof_position: Signal<Out, Bits<4>>,
    pub sof_step: Signal<Out, Bit>,

    crc: Crc16,
    field: DFF<Field>,
    packet: DFF<Packet>,
    /// Steps since the field began.
    count: DFF<Bits<5>>,
    /// A byte of the answer is in `top`, and is being pushed.
    byte_heard: DFF<Bit>,
    /// The answer would be whole if it ended here.
    whole: DFF<Bit>,
    pid_heard: DFF<Bits<4>>,
    place: Signal<Local, Bits<3>>,
    in_sof: Signal<Local, Bit>,
    stacked: Signal<Local, Bit>,
    fixed_byte: Signal<Local, Bits<8>>,
    sent: Signal<Local, Bit>,
    ends: Signal<Local, Bit>,
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, field, packet, count, byte_heard, whole, pid_heard
        );
        clock!(self, clock, crc);
        self.pid.next = self.pid_heard.q.val();
        self.got_data.next = self.pid_heard.q.val().get_bits::<2>(0).all();
        self.place.next = self.count.q.val().get_bits::<3>(0);
        self.in_sof.next = self.full_speed.val() && (self.packet.q.val() == Packet::Mark);
        self.stacked.next =
            (self.packet.q.val() == Packet::Token) || (self.packet.q.val() == Packet::Data);
        self.sof_position.next = self.count.q.val().get_bits::<4>(0);
        self.fast.next = self.full_speed.val()
            && (!self.preamble.val()
                || self.in_sof.val()
                || (self.field.q.val() == Field::Idle)
                || (self.field.q.val() == Field::PreambleSync)
                || (self.field.q.val() == Field::PreamblePid)
                || (self.field.q.val() == Field::HubSetup));

        // What to send at this step, and whether it ends the field.
        self.symbol.next = Symbol::Listen;
        self.ends.next = false;
        self.fixed_byte.next = SYNC_BYTE.into();
        self.sent.next = false;
        if self.field.q.val() != Field::Idle {
            self.symbol.next = Symbol::Zero;
            self.ends.next = self.place.val().all();
            if self.field.q.val() == Field::PreamblePid {
                self.fixed_byte.next = PID_PRE.into();
            } else if (self.field.q.val() == Field::Pid) && self.in_sof.val() {
                self.fixed_byte.next = PID_SOF.into();
            } else if self.field.q.val() == Field::Pid {
                self.fixed_byte.next = PID_ACK.into();
            }
            self.sent.next = self.fixed_byte.val().get_bit(self.place.val().index());
            if self.field.q.val() == Field::Crc {
                self.sent.next = self.crc.bit_out.val();
            } else if (self.field.q.val() == Field::Body) && self.in_sof.val() {
                self.sent.next = self.sof_bit.val();
            } else if (self.field.q.val() == Field::Body)
                || ((self.field.q.val() == Field::Pid) && self.stacked.val())
            {
                self.sent.next = self.top.val().get_bit(0);
            }
            if self.sent.val() {
                self.symbol.next = Symbol::One;
            }
            match self.field.q.val() {
                Field::Gap => {
                    // After a mark, a hub is left time to finish its own keep-alives.
                    self.symbol.next = Symbol::Listen;
                    self.ends.next = self.count.q.val().get_bit(0);
                    if self.packet.q.val() == Packet::Token {
                        self.ends.next = self.count.q.val().get_bit(4);
                    }
                }
                Field::HubSetup => {
                    self.symbol.next = Symbol::J;
                    self.ends.next = self.count.q.val().get_bit(2);
                }
                Field::Body => {
                    self.ends.next = self.count.q.val().get_bits::<4>(0).all();
                    if self.packet.q.val() == Packet::Data {
                        self.ends.next = self.place.val().all() && self.empty.val();
                    }
                }
                Field::Crc => self.ends.next = self.count.q.val().get_bits::<4>(0).all(),
                Field::Eop => {
                    self.symbol.next = Symbol::Se0;
                    self.ends.next = self.count.q.val().get_bit(1);
                    if self.count.q.val().get_bit(1) {
                        self.symbol.next = Symbol::J;
                    }
                }
                Field::Waiting => {
                    // With the step that the line skips as stuffing, this waits 17 to 18 bits (7.1.19.1).
                    self.symbol.next = Symbol::Listen;
                    self.ends.next = self.k.val() || self.count.q.val().get_bit(4);
                }
                Field::AnswerSync => {
                    self.symbol.next = Symbol::Listen;
                    self.ends.next = self.one.val();
                }
                Field::Answer => {
                    self.symbol.next = Symbol::Listen;
                    self.ends.next = self.se0.val() || self.resting.val();
                }
                Field::AnswerEop => {
                    self.symbol.next = Symbol::Listen;
                    self.ends.next = !self.se0.val();
                }
                _ => {}
            }
        }

        // The bits of the stack, and their CRC, which leaves out the PID.
        self.shift.next = false;
        self.push.next = false;
        self.pop.next = false;
        self.sof_step.next = false;
        self.crc.step.next = self.step.val();
        self.crc.start.next = self.field.q.val() == Field::Pid;
        self.crc.sending.next = self.field.q.val() == Field::Crc;
        self.crc.bit_in.next = self.top.val().get_bit(0);
        if self.field.q.val() == Field::Answer {
            self.crc.start.next = self.empty.val();
            self.crc.bit_in.next = self.one.val();
        }
        if self.step.val() {
            if (self.field.q.val() == Field::Answer) && !self.se0.val() {
                self.shift.next = true;
                self.push.next = self.place.val().all();
                // One bit past a byte is only the last bit, stretched by a hub (7.1.9.1).
                if self.place.val().any() {
                    self.whole.d.next = false;
                }
            } else if (self.field.q.val() == Field::Pid) || (self.field.q.val() == Field::Body) {
                self.shift.next = self.stacked.val();
                // What is left after a token's last byte is a data packet, which waits for the EOP.
                self.pop.next = self.stacked.val()
                    && self.place.val().all()
                    && !self.empty.val()
                    && ((self.packet.q.val() == Packet::Data) || !self.count.q.val().get_bit(3));
                self.sof_step.next = self.in_sof.val() && (self.field.q.val() == Field::Body);
            }
        }

        // From field to field.
        self.succeeded.next = false;
        self.failed.next = false;
        if self.step.val() && !self.ends.val() {
            self.count.d.next = self.count.q.val() + 1;
        } else if self.step.val() {
            self.count.d.next = 0.into();
            match self.field.q.val() {
                Field::Gap => {
                    self.field.d.next = Field::Sync;
                    if self.full_speed.val() && self.preamble.val() {
                        self.field.d.next = Field::PreambleSync;
                    }
                }
                Field::PreambleSync => self.field.d.next = Field::PreamblePid,
                Field::PreamblePid => self.field.d.next = Field::HubSetup,
                Field::HubSetup => self.field.d.next = Field::Sync,
                Field::Sync => self.field.d.next = Field::Pid,
                Field::Pid => {
                    self.field.d.next = Field::Body;
                    if self.packet.q.val() == Packet::Ack {
                        self.field.d.next = Field::Eop;
                    } else if (self.packet.q.val() == Packet::Data) && self.empty.val() {
                        self.field.d.next = Field::Crc;
                    }
                }
                Field::Body => {
                    self.field.d.next = Field::Eop;
                    if self.packet.q.val() == Packet::Data {
                        self.field.d.next = Field::Crc;
                    }
                }
                Field::Crc => self.field.d.next = Field::Eop,
                Field::Eop => {
                    self.field.d.next = Field::Idle;
                    if self.packet.q.val() == Packet::Ack {
                        self.succeeded.next = true;
                    } else if self.packet.q.val() == Packet::Mark {
                        if self.pending.val() {
                            self.field.d.next = Field::Gap;
                            self.packet.d.next = Packet::Token;
                        }
                    } else if (self.packet.q.val() == Packet::Token) && !self.empty.val() {
                        self.pop.next = true;
                        self.field.d.next = Field::Gap;
                        self.packet.d.next = Packet::Data;
                    } else {
                        self.field.d.next = Field::Waiting;
                    }
                }
                Field::Waiting => {
                    self.field.d.next = Field::AnswerSync;
                    self.failed.next = !self.k.val();
                    self.whole.d.next = false;
                }
                Field::AnswerSync => self.field.d.next = Field::Answer,
                Field::Answer => {
                    self.field.d.next = Field::AnswerEop;
                    self.failed.next = !self.se0.val() || !self.whole.q.val();
                }
                Field::AnswerEop => {
                    self.field.d.next = Field::Idle;
                    self.succeeded.next = !self.got_data.val();
                    if self.got_data.val() {
                        self.field.d.next = Field::Gap;
                        self.packet.d.next = Packet::Ack;
                    }
                }
                _ => {}
            }
        }

        self.byte_heard.d.next = self.push.val();
        if self.byte_heard.q.val() {
            if self.empty.val() {
                // A PID is followed by its complement, and those of data packets begin with two ones.
                self.failed.next =
                    !(self.top.val().get_bits::<4>(0) ^ self.top.val().get_bits::<4>(4)).all();
                self.pid_heard.d.next = self.top.val().get_bits::<4>(0);
                self.whole.d.next = !self.top.val().get_bits::<2>(0).all();
            } else {
                self.failed.next = self.full.val();
                self.whole.d.next = self.got_data.val() && self.crc.good.val();
            }
        }

        if self.frame.val() {
            self.count.d.next = 0.into();
            self.packet.d.next = Packet::Mark;
            self.field.d.next = Field::Eop;
            if self.full_speed.val() {
                self.field.d.next = Field::Sync;
            }
            // Nothing is sent to a device that is still talking, or that has gone.
            self.failed.next = !self.running.val()
                || (self.field.q.val() != Field::Idle)
                || !self.resting.val()
                || self.k.val();
        }
        if self.failed.val() {
            self.field.d.next = Field::Idle;
        }
    }
}
