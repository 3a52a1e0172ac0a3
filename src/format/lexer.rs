//! Text to tokens, which remember where they stand.

use crate::poly::{continues_name, starts_name};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Integer,
    /// One of `+ - * / ^ ( ) [ ] = < > , ; :`.
    Symbol(char),
    NotEqual,
    /// Stands just behind the last token.
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Token<'_> {
    pub(super) fn is(&self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    pub(super) fn is_operator(&self) -> bool {
        matches!(
            self.kind,
            Kind::NotEqual | Kind::Symbol('+' | '-' | '*' | '/' | '^' | '=' | '<' | '>')
        )
    }

    pub(super) fn fault(&self, cause: impl ToString) -> Error {
        Error::Syntax { line: self.line, column: self.column, cause: cause.to_string() }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        match self.kind {
            Kind::End => self.fault(format!("expected {wanted}, but nothing follows")),
            _ => self.fault(format!("expected {wanted}, found `{}`", self.text)),
        }
    }
}

/// The lines of `text`, whether they end in LF, CRLF or CR.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

pub(super) fn tokenize(text: &str) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    for (index, mut rest) in lines(text).enumerate() {
        let mut column = 1;
        while let Some(first) = rest.chars().next().filter(|&c| c != '#') {
            let run = |goes_on: fn(char) -> bool| rest.find(|c| !goes_on(c)).unwrap_or(rest.len());
            let (kind, length) = match first {
                '0'..='9' => (Some(Kind::Integer), run(|c| c.is_ascii_digit())),
                '!' if rest.starts_with("!=") => (Some(Kind::NotEqual), 2),
                _ if starts_name(first) => (Some(Kind::Name), run(continues_name)),
                _ if "+-*/^()[]=<>,;:".contains(first) => (Some(Kind::Symbol(first)), 1),
                _ if first.is_whitespace() || first == '\u{feff}' => (None, first.len_utf8()),
                _ => return Err(Error::Syntax { line: index + 1, column, cause: stray(first) }),
            };
            let (text, after) = rest.split_at(length);
            tokens.extend(kind.map(|kind| Token { kind, text, line: index + 1, column }));
            column += text.chars().count();
            rest = after;
        }
    }
    Ok(tokens)
}

fn stray(character: char) -> String {
    match character {
        '.' => "unexpected `.`: write a decimal number as a fraction, such as 3/2".into(),
        char::REPLACEMENT_CHARACTER | '\0' => "this is not UTF-8 text".into(),
        _ => format!(
            "unexpected character `{}` (U+{:04X})",
            character.escape_debug(),
            u32::from(character)
        ),
    }
}

/// Walks over tokens, and then stands on an `End` for ever.
pub(super) struct Cursor<'t, 'a> {
    rest: &'t [Token<'a>],
    end: Token<'a>,
}

impl<'t, 'a> Cursor<'t, 'a> {
    pub(super) fn new(tokens: &'t [Token<'a>]) -> Self {
        let (line, column) = tokens
            .last()
            .map_or((1, 1), |last| (last.line, last.column + last.text.chars().count()));
        Self { rest: tokens, end: Token { kind: Kind::End, text: "", line, column } }
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.rest.first().copied().unwrap_or(self.end)
    }

    pub(super) fn next(&mut self) -> Token<'a> {
        self.rest.split_off_first().copied().unwrap_or(self.end)
    }

    pub(super) fn accept(&mut self, symbol: char) -> bool {
        self.peek().is(symbol) && self.next().is(symbol)
    }

    pub(super) fn expect_symbol(&mut self, symbol: char) -> Result<()> {
        self.expect(Kind::Symbol(symbol), &format!("`{symbol}`")).map(drop)
    }

    /// One or more items, with commas between them.
    pub(super) fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.accept(',') {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Token<'a>> {
        let token = self.next();
        if token.kind == kind { Ok(token) } else { Err(token.unexpected(wanted)) }
    }
}
