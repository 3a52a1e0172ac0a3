//! Where a token ends, and of what kind it is.

use super::exponent::SUPERSCRIPTS;
use super::names::{is_subscript, named_letter};
use super::token::{Dialect, Kind};
use crate::poly::{continues_name, starts_name};

/// What scripts put before the names of functions.
const MODULES: [&str; 5] = ["sympy.", "sym.", "sp.", "Groebner:-", "RootFinding:-"];

fn run(text: &str, goes_on: impl Fn(char) -> bool) -> usize {
    text.find(|c| !goes_on(c)).unwrap_or(text.len())
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn block_comment(dialect: Dialect) -> Option<(&'static str, &'static str)> {
    match dialect {
        Dialect::Plain => None,
        Dialect::Singular => Some(("/*", "*/")),
        Dialect::Script => Some(("(*", "*)")),
    }
}

/// Editors disagree on whether these end a line, so they are refused: as blanks, they would turn two
/// equations into a product.
fn is_doubtful_line_end(c: char) -> bool {
    matches!(c, '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() && !is_doubtful_line_end(c)
        || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}')
}

/// The length of the space and the comments with which `text` starts.
pub(super) fn gap(text: &str, dialect: Dialect) -> usize {
    let mut length = 0;
    loop {
        length += run(&text[length..], is_blank);
        let rest = &text[length..];
        let is_script = dialect == Dialect::Script;
        length += if rest.starts_with('#') || dialect == Dialect::Singular && rest.starts_with("//")
        {
            run(rest, |c| !matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}'))
        } else if let Some((open, close)) = block_comment(dialect)
            && let Some(inside) = rest.strip_prefix(open).and_then(|rest| rest.find(close))
        {
            open.len() + inside + close.len()
        } else if is_script && let Some(module) = MODULES.iter().find(|m| rest.starts_with(**m)) {
            module.len()
        } else if is_script && (rest.starts_with("\\\n") || rest.starts_with("\\\r")) {
            1
        } else {
            return length;
        };
    }
}

/// The kind and the length of the token with which `text` starts.
pub(super) fn token(text: &str, dialect: Dialect) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    let is_script = dialect == Dialect::Script;
    let symbol = |symbol| (Kind::Symbol(symbol), first.len_utf8());
    match (first, text.as_bytes().get(1)) {
        ('0'..='9', _) | ('.', Some(b'0'..=b'9')) => number(text, dialect),
        _ if block_comment(dialect).is_some_and(|(open, _)| text.starts_with(open)) => {
            (Kind::Stray, text.len())
        }
        ('*', Some(b'*')) => (Kind::Symbol('^'), 2),
        ('=', Some(b'=')) => (Kind::Equal, 2),
        ('!', Some(b'=')) | ('<', Some(b'>')) => (Kind::NotEqual, 2),
        (':', Some(b'=')) | ('-', Some(b'>')) if is_script => (Kind::Assign, 2),
        ('&', Some(b'&')) => (Kind::Symbol(','), 2),
        ('.', Some(b'.')) => (Kind::Range, 2),
        ('+' | '-' | '*' | '/' | '^' | '=' | '<' | '>' | ',' | ';' | ':', _) => symbol(first),
        ('(' | ')' | '[' | ']' | '{' | '}', _) => symbol(first),
        ('−' | '–' | '‐' | '‑' | '﹣', _) => symbol('-'),
        ('·' | '×' | '⋅' | '∙' | '∗' | '•', _) => symbol('*'),
        ('÷' | '∕' | '⁄', _) => symbol('/'),
        ('`', _) if text.starts_with("```") => (Kind::Stray, 3),
        ('≤', _) => symbol('<'),
        ('≥', _) => symbol('>'),
        ('≠', _) => (Kind::NotEqual, first.len_utf8()),
        ('"' | '\'', _) if dialect != Dialect::Plain => quoted(text, dialect),
        _ if starts_name(first) && first != 'ⁿ' => (Kind::Name, name(text, dialect)),
        _ if SUPERSCRIPTS.contains(&first) => {
            (Kind::Superscript, run(text, |c| SUPERSCRIPTS.contains(&c)))
        }
        _ => match named_letter(text) {
            Some((_, length)) => (Kind::Name, length + name(&text[length..], dialect)),
            None => (Kind::Stray, first.len_utf8()),
        },
    }
}

fn number(text: &str, dialect: Dialect) -> (Kind, usize) {
    if dialect == Dialect::Script
        && let Some(hexadecimal) = super::number::long_hexadecimal(text)
    {
        return (Kind::Integer, hexadecimal.len() + 2);
    }
    let whole = digits(text);
    let mut length = whole;
    if text[length..].starts_with('.') && !text[length..].starts_with("..") {
        length += 1 + digits(&text[length + 1..]);
    }
    // To Singular, `2e3` is short for 2*e^3.
    if let Some(rest) = text[length..].strip_prefix(['e', 'E'])
        && (dialect != Dialect::Singular || length > whole)
    {
        let unsigned = rest.strip_prefix(['+', '-', '−']).unwrap_or(rest);
        if digits(unsigned) > 0 {
            length = text.len() - unsigned.len() + digits(unsigned);
        }
    }
    (if length == whole { Kind::Integer } else { Kind::Decimal }, length)
}

fn name(text: &str, dialect: Dialect) -> usize {
    let mut length = run(text, |c| continues_name(c) && c != 'ⁿ' || is_subscript(c));
    loop {
        let (stem, rest) = text.split_at(length);
        let close = match rest.as_bytes().first() {
            Some(b'[') => ']',
            Some(b'{') if stem.ends_with('_') => '}',
            Some(b'(') if dialect == Dialect::Singular => ')',
            _ => return length,
        };
        let inside = &rest[1..][..run(&rest[1..], |c| matches!(c, '0'..='9' | ',' | ' '))];
        let is_whole = |index: &str| !index.is_empty() && digits(index) == index.len();
        if !rest[1 + inside.len()..].starts_with(close)
            || !inside.split(',').map(str::trim).all(is_whole)
        {
            return length;
        }
        length += inside.len() + 2;
    }
}

fn quoted(text: &str, dialect: Dialect) -> (Kind, usize) {
    let is_triple = text.starts_with("\"\"\"") || text.starts_with("'''");
    let (quote, rest) = text.split_at(if is_triple { 3 } else { 1 });
    let spans_lines = is_triple || dialect == Dialect::Singular && quote == "\"";
    match rest.find(quote).filter(|&end| spans_lines || !rest[..end].contains(['\n', '\r'])) {
        Some(end) => (Kind::Quoted, end + 2 * quote.len()),
        None => (Kind::Stray, 1),
    }
}
