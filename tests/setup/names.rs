//! Settings by name, and the manual's table of them.

use vt220_terminal::hardware::{Flow, Framing, HostLine, Parity};
use vt220_terminal::settings::{SettingError, Settings, TABLE};

use crate::support::{pairs, setting};

/// The factory settings with some changed, as `name=value` between blanks.
pub fn settings(changes: &str) -> Settings {
    let mut settings = Settings::FACTORY;
    for (name, value) in pairs(changes) {
        settings.set(name, value).unwrap();
    }
    settings
}

/// The columns, from 1, that have a tab stop.
pub fn stops(settings: &Settings) -> Vec<usize> {
    (1..=140)
        .filter(|column| settings.tabs().is_set(column - 1))
        .collect()
}

#[test]
fn names_and_values_are_lower_case_words_with_hyphens() {
    for setting in TABLE {
        for word in setting.values.iter().chain([&setting.name]) {
            let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
            assert!(!word.is_empty() && word.chars().all(is_plain), "{word}");
        }
    }
}

#[test]
fn every_value_can_be_set_in_any_case() {
    for setting in TABLE {
        for value in setting.values {
            let mut settings = Settings::FACTORY;
            match settings.set(&setting.name.to_uppercase(), &value.to_uppercase()) {
                Ok(()) => assert_eq!(settings.value(setting), Some(*value)),
                Err(error) => {
                    assert!(setting.name.starts_with("application-"), "{}", setting.name);
                    assert_eq!(error, SettingError::NotSaved(setting));
                }
            }
        }
    }
}

#[test]
fn the_listed_factory_values_are_the_factory_settings() {
    let mut settings = settings("tabs=none answerback=x baud=75 auto-wrap=off");
    for setting in TABLE
        .iter()
        .filter(|setting| !setting.name.starts_with("application-"))
    {
        settings.set(setting.name, setting.factory()).unwrap();
    }
    assert_eq!(settings, Settings::FACTORY);
}

#[test]
fn a_refusal_names_the_setting_and_changes_nothing() {
    let mut settings = Settings::FACTORY;
    assert_eq!(settings.set("buad", "9600"), Err(SettingError::UnknownName));
    let too_long = "x".repeat(31);
    for (name, value) in [
        ("baud", "9601"),
        ("baud", ""),
        ("flow", "yes"),
        ("tabs", "0"),
        ("tabs", "9,133"),
        ("tabs", "9,,17"),
        ("tabs", ""),
        ("answerback", &too_long),
        ("answerback", r"a\"),
        ("answerback", r"\q"),
        ("answerback", r"\x4"),
        ("answerback", "ア"),
    ] {
        assert_eq!(
            settings.set(name, value),
            Err(SettingError::BadValue(setting(name))),
            "{value}"
        );
    }
    assert_eq!(settings, Settings::FACTORY);
}

#[test]
fn tabs_are_counted_from_column_one() {
    assert_eq!(
        stops(&Settings::FACTORY),
        Vec::from_iter((9..=132).step_by(8))
    );
    assert_eq!(stops(&settings("tabs=132,1,20")), [1, 20, 132]);
    assert_eq!(stops(&settings("tabs=None")), [0; 0]);
}

#[test]
fn the_answerback_message_keeps_its_case_and_takes_escapes() {
    let mut settings = Settings::FACTORY;
    settings.set("answerback", r" Lab=2\\\e\x9b\r\n").unwrap();
    assert_eq!(settings.answerback(), b" Lab=2\\\x1B\x9B\r\n");
    settings.set("answerback", &"x".repeat(30)).unwrap();
    assert_eq!(settings.answerback(), [b'x'; 30]);
}

#[test]
fn the_receiver_follows_the_transmitter_unless_told_otherwise() {
    assert_eq!(settings("baud=3000000").host_line().receive_baud, 3_000_000);
    let changes = "receive-baud=1200 baud=75 data-bits=7 parity=odd-unchecked stop-bits=2 \
                   flow=dtr stop-at=128 host-port=header";
    let framing = Framing {
        seven_bits: true,
        parity: Parity::Odd,
        check_parity: false,
        two_stop_bits: true,
    };
    let line = HostLine {
        header: true,
        transmit_baud: 75,
        receive_baud: 1200,
        framing,
        flow: Flow::Dtr,
        stop_late: true,
    };
    assert_eq!(settings(changes).host_line(), line);
}

#[test]
fn the_manual_lists_the_table_of_settings() {
    let mut table = String::from("| Name | Values | Meaning |\n|---|---|---|\n");
    let baud_rates = setting("baud").values;
    for setting in TABLE {
        let mark = |value: &&str| match *value == setting.factory() {
            true => format!("**{value}**"),
            false => value.to_string(),
        };
        let values = match setting.values {
            [] if setting.factory().is_empty() => "**empty**".to_owned(),
            [] => mark(&setting.factory()),
            values if setting.name != "baud" && values.ends_with(baud_rates) => {
                format!("**{}**, or as `baud`", setting.factory())
            }
            values => Vec::from_iter(values.iter().map(mark)).join(", "),
        };
        let help = setting.help.replace('\\', r"\\");
        table += &format!("| `{}` | {values} | {help} |\n", setting.name);
    }
    let manual = include_str!("../../docs/setup.md");
    assert!(
        manual.contains(&format!("\n\n{table}\n")),
        "docs/setup.md should have:\n{table}"
    );
}
