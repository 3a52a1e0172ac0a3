//! What went wrong, as a message and an exit status.

use chardec::Error;

pub const NEGATIVE_VERDICT: u8 = 1;
const BAD_INPUT: u8 = 2;
pub const LIMIT_REACHED: u8 = 3;
/// Shells add this to the number of the signal that ended a process.
const SIGNALLED: u8 = 128;

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    /// The result has said it all, so there is no message.
    pub fn negative_verdict() -> Self {
        Self { status: NEGATIVE_VERDICT, message: String::new() }
    }

    pub fn bad_input(message: String) -> Self {
        Self { status: BAD_INPUT, message }
    }

    pub fn limit(message: String) -> Self {
        Self { status: LIMIT_REACHED, message }
    }

    pub fn signalled(signal: i32) -> Self {
        let message =
            if signal == signal_hook::consts::SIGINT { "interrupted" } else { "terminated" };
        Self { status: SIGNALLED + signal as u8, message: message.into() }
    }

    pub fn print(&self) {
        if !self.message.is_empty() {
            super::console::say(&format!("error: {}", self.message));
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = if matches!(error, Error::Limit(_)) { LIMIT_REACHED } else { BAD_INPUT };
        Self { status, message: error.to_string() }
    }
}

/// Text from a file or an option, under the name that messages give it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn option(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    /// Names this source, and shows the place of a syntax error in it.
    pub fn blame(&self, error: Error) -> Failure {
        /// How many characters are shown on each side of the fault.
        const CONTEXT: usize = 50;
        let Error::Syntax { line, column, cause, .. } = error else {
            return Failure::bad_input(format!("{}: {error}", self.name));
        };
        let mut message = format!("{}:{line}:{column}: {cause}", self.name);
        let text = self.text.replace("\r\n", "\n");
        if let Some(text) = text.split(['\n', '\r']).nth(line - 1).filter(|text| !text.is_empty()) {
            let skipped = (column - 1).saturating_sub(CONTEXT);
            let shown = text.chars().skip(skipped).take(2 * CONTEXT);
            let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
            message += &format!("\n  {shown}\n  {:>1$}", "^", column - skipped);
        }
        Failure::bad_input(message)
    }
}
