//! The `.poly` file: two optional headers, and equations.

use std::collections::BTreeSet;
use std::ops::Range;

use super::expression::Reader;
use super::lexer::{Cursor, Kind, Token, tokenize};
use super::{FieldName, variables};
use crate::decompose::System;
use crate::field::Field;
use crate::poly::PolyRing;
use crate::{Error, Result};

/// A `.poly` file, read as far as is possible without choosing the field.
///
/// ```
/// use chardec::{field::Rationals, format::PolyFile};
///
/// let file = PolyFile::parse("variables: x < y\nx*y = 1, x + y")?;
/// assert_eq!(file.system(Rationals)?.equations().len(), 2);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolyFile<'a> {
    tokens: Vec<Token<'a>>,
    equations: Vec<Range<usize>>,
    /// The header is read on demand, so that a caller with a field of its own can ignore it.
    field: Option<Range<usize>>,
    variables: Option<Vec<String>>,
}

impl<'a> PolyFile<'a> {
    /// Splits `text` into headers and equations. Fails if it holds no equation.
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut file =
            Self { tokens: tokenize(text)?, equations: Vec::new(), field: None, variables: None };
        for range in statements(&file.tokens) {
            let statement = &file.tokens[range.clone()];
            if !is_header(statement) {
                file.equations.push(range);
                continue;
            }
            let key = statement[0];
            let repeated = match key.text.to_lowercase().as_str() {
                "field" => file.field.replace(range).is_some(),
                "variables" => {
                    file.variables.replace(variables::read(&mut header_value(statement))?).is_some()
                }
                _ => return Err(key.unexpected("the header `field:` or `variables:`")),
            };
            if repeated {
                return Err(key.fault(format!("`{}:` is given twice", key.text)));
            }
        }
        if file.equations.is_empty() {
            let line = file.tokens.last().map_or(1, |last| last.line);
            return Err(Error::Syntax {
                line,
                column: 1,
                cause: "the input holds no equation".into(),
            });
        }
        Ok(file)
    }

    /// The field that the file names, or else Q.
    pub fn field(&self) -> Result<FieldName> {
        let header = self.field.clone().map(|range| header_value(&self.tokens[range]));
        header.map_or_else(|| Ok(FieldName::default()), |mut cursor| FieldName::read(&mut cursor))
    }

    /// Overrides the file's variables with `names`, smallest first.
    #[must_use]
    pub fn with_variables(self, names: Vec<String>) -> Self {
        Self { variables: Some(names), ..self }
    }

    /// The system over `field`. Names that belong to the field are dropped from the variables.
    pub fn system<F: Field>(&self, field: F) -> Result<System<F>> {
        let equations = || self.equations.iter().map(|range| &self.tokens[range.clone()]);
        let mut names = self.variables.clone().unwrap_or_else(|| {
            let used = equations().flatten().filter(|token| token.kind == Kind::Name);
            let distinct: BTreeSet<&str> = used.map(|token| token.text).collect();
            let mut names: Vec<String> = distinct.into_iter().map(Into::into).collect();
            variables::sort_naturally(&mut names);
            names
        });
        let constants = field.constants();
        names.retain(|name| constants.iter().all(|(constant, _)| constant != name));
        Reader::new(&PolyRing::new(field, names)?).system(equations())
    }
}

fn is_header(tokens: &[Token]) -> bool {
    matches!(tokens, [key, colon, ..] if key.kind == Kind::Name && colon.is(':'))
}

fn header_value<'t, 'a>(header: &'t [Token<'a>]) -> Cursor<'t, 'a> {
    let mut cursor = Cursor::new(header);
    cursor.next();
    cursor.next();
    cursor
}

/// Cuts at commas, semicolons, and those line ends that do not continue a statement.
fn statements(tokens: &[Token]) -> Vec<Range<usize>> {
    let (mut ranges, mut start, mut depth) = (Vec::new(), 0, 0usize);
    // The indentation of the current line, and of the line on which the statement began.
    let (mut indent, mut first_indent) = (0, 0);
    for (i, token) in tokens.iter().enumerate() {
        if i == 0 || tokens[i - 1].line != token.line {
            indent = token.column;
            let continues = i > start && {
                let (last, deeper) = (tokens[i - 1], indent > first_indent);
                depth > 0 || last.is_operator() || (deeper && (token.is_operator() || last.is(',')))
            };
            if !continues {
                ranges.push(start..i);
                start = i;
            }
        }
        if start == i {
            first_indent = indent;
        }
        match token.kind {
            Kind::Symbol('(' | '[') => depth += 1,
            Kind::Symbol(')' | ']') => depth = depth.saturating_sub(1),
            Kind::Symbol(',') if is_header(&tokens[start..]) => {}
            Kind::Symbol(',' | ';') if depth == 0 => {
                ranges.push(start..i);
                start = i + 1;
            }
            _ => {}
        }
    }
    ranges.push(start..tokens.len());
    ranges.retain(|range| !range.is_empty());
    ranges
}
