//! Types as text.

use std::borrow::Cow;

use super::lexer::{Kind, Lexer};
use crate::syntax::ReadError;
use crate::syntax::error::Problem;
use crate::term::{Budget, Type, TypeBuilder, TypeId, TypeNode, footprint};

pub(in crate::syntax) fn read_type(source: &str) -> Result<Type, ReadError> {
    let mut lexer = Lexer::new(source);
    let ty = parse_type(&mut lexer, &Budget::default())?;
    lexer.expect(Kind::End, "`->` or the end of the type")?;
    Ok(ty)
}

/// Reads as long a type as it can.
pub(super) fn parse_type(lexer: &mut Lexer<'_>, budget: &Budget) -> Result<Type, ReadError> {
    let mut build = TypeBuilder::default();
    // The operands of all unfinished chains of arrows, and where each bracket's chain begins.
    let mut operands: Vec<TypeId> = Vec::new();
    let mut brackets = Vec::new();
    loop {
        // Each operand will become an arrow too.
        budget.check_memory(2 * build.footprint() + footprint(&operands) + footprint(&brackets))?;
        if lexer.peek().kind == Kind::Open {
            brackets.push((lexer.take().span, operands.len()));
            continue;
        }
        let name = lexer.expect(Kind::Word, "a type")?;
        let mut last = build.var(&super::binders::plain_name(lexer, name)?);
        while !lexer.eat(Kind::Arrow) {
            let bracket = brackets.pop();
            let chain = operands.drain(bracket.map_or(0, |(_, first)| first)..);
            last = chain.rfold(last, |to, from| build.arrow(from, to));
            match (bracket, lexer.peek().kind) {
                (None, _) => return Ok(build.finish(last)),
                (Some((open, _)), Kind::End) => {
                    return Err(Problem::UnclosedBracket.at(open.range()));
                }
                (Some(_), _) => lexer.expect(Kind::Close, "`->` or `)`")?,
            };
        }
        operands.push(last);
    }
}

/// Writes at most `limit` nodes, then `…` for each part that is left.
pub(in crate::syntax) fn write_type<'a>(
    ty: &'a Type,
    mut limit: u64,
    mut spell: impl FnMut(Cow<'a, str>) -> Cow<'a, str>,
    out: &mut String,
) {
    enum Task {
        Type(TypeId),
        Text(&'static str),
    }
    let mut tasks = vec![Task::Type(ty.root())];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Text(text) => out.push_str(text),
            Task::Type(_) if limit == 0 => out.push('…'),
            Task::Type(id) => {
                limit -= 1;
                let TypeNode::Arrow(from, to) = ty.node(id) else {
                    out.push_str(&spell(ty.name(ty.node(id))));
                    continue;
                };
                let bracketed = matches!(ty.node(from), TypeNode::Arrow(..));
                out.push_str(if bracketed { "(" } else { "" });
                let arrow = if bracketed { ") -> " } else { " -> " };
                tasks.extend([Task::Type(to), Task::Text(arrow), Task::Type(from)]);
            }
        }
    }
}
