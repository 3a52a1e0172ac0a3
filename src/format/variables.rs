//! Lists of variables.

use std::collections::HashSet;

use super::lexer::{Cursor, Kind, Token, tokenize};
use crate::Result;

/// Reads `a < x < y`, `y > x > a` or `y, x, a`, and gives the names smallest first.
pub fn parse_variables(text: &str) -> Result<Vec<String>> {
    read(&mut Cursor::new(&tokenize(text)?))
}

pub(super) fn read(cursor: &mut Cursor) -> Result<Vec<String>> {
    let (mut names, mut seen, mut separator) = (Vec::new(), HashSet::new(), None::<Token>);
    loop {
        let name = cursor.expect(Kind::Name, "the name of a variable")?;
        if !seen.insert(name.text) {
            return Err(name.fault(format!("the variable `{}` is listed twice", name.text)));
        }
        names.push(name.text.to_owned());
        let next = cursor.next();
        match (next.kind, separator) {
            (Kind::End, _) => break,
            (Kind::Symbol('<' | '>' | ','), None) => separator = Some(next),
            (_, None) => return Err(next.unexpected("`<`, `>` or `,`")),
            (kind, Some(first)) if kind == first.kind => {}
            (_, Some(first)) => return Err(next.unexpected(&format!("`{}` as before", first.text))),
        }
        if next.is(',') && cursor.peek().kind == Kind::End {
            break;
        }
    }
    if separator.is_some_and(|separator| !separator.is('<')) {
        names.reverse();
    }
    Ok(names)
}

/// Sorts by name, with runs of digits compared as numbers: `a < x2 < x10`.
pub(super) fn sort_naturally(names: &mut [String]) {
    names.sort_by_cached_key(|name| {
        let letters: Vec<char> = name.chars().collect();
        let runs = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
            let digits: Vec<char> = run.iter().copied().skip_while(|&c| c == '0').collect();
            if run[0].is_ascii_digit() { (digits.len(), digits) } else { (0, run.to_vec()) }
        });
        (runs.collect::<Vec<_>>(), letters)
    });
}
