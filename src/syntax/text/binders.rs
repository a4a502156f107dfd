//! What stands between a lambda and its body.

use std::borrow::Cow;

use super::lexer::{Kind, Lexer, Span};
use super::types::parse_type;
use crate::syntax::ReadError;
use crate::syntax::error::Problem;
use crate::term::{Budget, Type, footprint, is_name_char};

/// Names that share an annotation, or have none.
pub(super) struct Group {
    pub(super) names: Vec<Span>,
    pub(super) annotation: Option<Type>,
}

/// Reads `x y.`, `x y ->`, `x: T.` or `(x : T) y.`; failing those, the one name of `\x body`.
pub(super) fn parse_binders(
    lexer: &mut Lexer<'_>,
    budget: &Budget,
) -> Result<Vec<Group>, ReadError> {
    if !is_terminated(lexer.clone()) {
        let name = lexer.expect(Kind::Word, "a name to bind")?;
        return Ok(vec![Group { names: vec![name], annotation: None }]);
    }
    let (mut groups, mut bytes) = (Vec::new(), 0);
    while groups.is_empty() || !ends_binders(lexer.peek().kind) {
        let bracketed = lexer.eat(Kind::Open);
        let wanted = if groups.is_empty() || bracketed { "a name to bind" } else { "`.`" };
        let mut names = vec![lexer.expect(Kind::Word, wanted)?];
        while lexer.peek().kind == Kind::Word {
            budget.check_memory(bytes + footprint(&names))?;
            names.push(lexer.take().span);
        }
        let annotation =
            if lexer.eat(Kind::Colon) { Some(parse_type(lexer, budget)?) } else { None };
        if bracketed {
            lexer.expect(Kind::Close, "`)`")?;
        } else if annotation.is_some() && !ends_binders(lexer.peek().kind) {
            return Err(lexer.expected("`.` after the type"));
        }
        bytes += 2 * size_of::<Group>() as u64
            + footprint(&names)
            + annotation.as_ref().map_or(0, Type::footprint);
        budget.check_memory(bytes)?;
        groups.push(Group { names, annotation });
    }
    lexer.take();
    Ok(groups)
}

fn ends_binders(kind: Kind) -> bool {
    matches!(kind, Kind::Dot | Kind::Arrow | Kind::MapsTo)
}

/// Whether the names ahead lead to a dot, an arrow or an annotation.
fn is_terminated(mut ahead: Lexer<'_>) -> bool {
    while ahead.eat(Kind::Word) {}
    if ahead.eat(Kind::Open) {
        while ahead.eat(Kind::Word) {}
    } else if ends_binders(ahead.peek().kind) {
        return true;
    }
    ahead.peek().kind == Kind::Colon
}

/// A word that is to name something. It cannot hold the star of `B*`, or the stroke of `½`.
pub(super) fn plain_name<'a>(lexer: &Lexer<'a>, span: Span) -> Result<Cow<'a, str>, ReadError> {
    let word = lexer.word(span);
    if !word.chars().all(is_name_char) {
        return Err(Problem::NotAVariable(word.into_owned()).at(span.range()));
    }
    Ok(word)
}
