//! The grammar. An explicit stack of unfinished constructs takes the place of recursion.

mod lets;
mod words;

use std::sync::Arc;

use super::binders::{Group, parse_binders, plain_name};
use super::lexer::{Kind, Lexer, Span};
use super::scope::{Meaning, Scope};
use super::surface::{BinderId, Expr, ExprId, Surface};
use crate::syntax::error::Problem;
use crate::syntax::{Definitions, Format, Lets, Parsed, ReadError, Reader, Warning};
use crate::term::{Budget, Name, footprint};

/// A construct that waits for the term being read.
#[derive(Clone, Copy, Debug)]
enum Frame {
    Bracket(Span),
    /// Only a de Bruijn lambda has no name in scope.
    Lambda {
        binder: BinderId,
        start: Span,
    },
    /// `name = ·`, with `name` in scope as `binder` in case the definition is recursive.
    Definition {
        name: Name,
        binder: BinderId,
        keyword: Option<Span>,
    },
    /// `name = value in ·`. With a binder, this is a redex; without, `name` is expanded.
    Body {
        binder: Option<BinderId>,
        value: ExprId,
    },
}

struct Parser<'a> {
    reader: Reader<'a>,
    budget: &'a Budget,
    lexer: Lexer<'a>,
    scope: Scope,
    surface: Surface<'a>,
    /// Each with the application that stood before it.
    frames: Vec<(Frame, Option<ExprId>)>,
    /// The application read so far in the innermost frame.
    spine: Option<ExprId>,
    open_brackets: usize,
    /// Each `let` whose `in` is still to come.
    open_lets: usize,
    /// The indent of the `name = term` line being read.
    line_indent: Option<usize>,
    lines: Vec<(Name, ExprId)>,
    warnings: Vec<Warning>,
    /// About a word whose letters are within longer binders, as in `λvoid.odd`. It is dropped if the
    /// text shows that it means long names.
    doubt: Option<Warning>,
    uses_long_names: bool,
}

pub(in crate::syntax) fn read(
    reader: &Reader<'_>,
    source: &str,
    budget: &Budget,
) -> Result<Parsed, ReadError> {
    let mut parser = Parser::new(*reader, source, budget);
    let Some(root) = parser.run()? else {
        return Err(if parser.lines.is_empty() {
            parser.lexer.expected("a term")
        } else {
            Problem::OnlyDefinitions.at(parser.lexer.peek().span.range())
        });
    };
    let Parser { mut surface, scope, warnings, .. } = parser;
    let (term, spans) = surface.write_out(root, &Arc::new(scope.names), budget)?;
    Ok(Parsed { term, spans, warnings, end: source.len() })
}

pub(in crate::syntax) fn script(
    reader: &Reader<'_>,
    source: &str,
    budget: &Budget,
) -> Result<(Definitions, Option<Parsed>), ReadError> {
    let mut parser = Parser::new(reader.lets(Lets::Expand), source, budget);
    let root = parser.run()?;
    let Parser { mut surface, mut scope, warnings, lines, .. } = parser;
    let all = lines.iter().map(|&(_, value)| value).chain(root);
    budget.check_size(all.map(|id| surface.size(id)).fold(0, u64::saturating_add))?;
    // Numerals use these names. Without them, each definition would copy the table to add them.
    scope.names.intern("f");
    scope.names.intern("x");
    let names = Arc::new(scope.names);
    let mut definitions = Definitions::new();
    for (name, value) in lines {
        definitions.define(names.get(name), surface.write_out(value, &names, budget)?.0);
    }
    let written = root.map(|root| surface.write_out(root, &names, budget)).transpose()?;
    let parsed = written.map(|(term, spans)| Parsed { term, spans, warnings, end: source.len() });
    Ok((definitions, parsed))
}

impl<'a> Parser<'a> {
    fn new(reader: Reader<'a>, source: &'a str, budget: &'a Budget) -> Parser<'a> {
        Parser {
            reader,
            budget,
            lexer: Lexer::new(source),
            scope: Scope::default(),
            surface: Surface::default(),
            frames: Vec::new(),
            spine: None,
            open_brackets: 0,
            open_lets: 0,
            line_indent: None,
            lines: Vec::new(),
            warnings: Vec::new(),
            doubt: None,
            uses_long_names: false,
        }
    }

    /// Reads all the input, which may lack a term.
    fn run(&mut self) -> Result<Option<ExprId>, ReadError> {
        self.start_line()?;
        loop {
            self.check_memory()?;
            if self.ends_line() {
                self.finish_line()?;
                continue;
            }
            match self.lexer.peek().kind {
                Kind::Word if self.starts_let() => self.start_let()?,
                Kind::Word if self.is_in() => self.finish_definition()?,
                Kind::Semicolon if self.open_lets > 0 => self.finish_definition()?,
                Kind::Word => self.word()?,
                Kind::Lambda => self.lambda()?,
                Kind::Open => {
                    let open = self.lexer.take().span;
                    self.open_brackets += 1;
                    self.enter(Frame::Bracket(open));
                }
                Kind::Close => self.close_bracket()?,
                Kind::End => return self.end(),
                _ => return Err(self.lexer.expected("a term")),
            }
        }
    }

    fn check_memory(&self) -> Result<(), ReadError> {
        let bytes = self.surface.footprint() + self.scope.footprint() + footprint(&self.frames);
        Ok(self.budget.check_memory(bytes)?)
    }

    fn enter(&mut self, frame: Frame) {
        self.frames.push((frame, self.spine.take()));
    }

    /// Applies the spine to one more argument.
    fn push(&mut self, arg: ExprId) {
        self.spine = Some(self.spine.map_or(arg, |fun| self.surface.app(fun, arg)));
    }

    fn lambda(&mut self) -> Result<(), ReadError> {
        let start = self.lexer.take().span;
        if self.reader.format == Format::DeBruijn {
            self.lexer.eat(Kind::Dot);
            let binder = self.surface.binder(None, None);
            self.enter(Frame::Lambda { binder, start });
            return Ok(());
        }
        let groups = parse_binders(&mut self.lexer, self.budget)?;
        groups.into_iter().try_for_each(|group| self.bind(group, start))
    }

    fn bind(&mut self, group: Group, start: Span) -> Result<(), ReadError> {
        let annotation = group.annotation.map(|ty| self.surface.annotation(ty));
        let names: Box<dyn Iterator<Item = Span>> = if self.reader.letters {
            let lexer = self.lexer.clone();
            Box::new(group.names.into_iter().flat_map(move |word| lexer.letters(word)))
        } else {
            Box::new(group.names.into_iter())
        };
        for span in names {
            let name = self.scope.names.intern(&plain_name(&self.lexer, span)?);
            let binder = self.surface.binder(Some(name), annotation);
            self.scope.bind(name, Meaning::Bound(binder));
            self.enter(Frame::Lambda { binder, start });
            self.check_memory()?;
        }
        Ok(())
    }

    /// Ends the lambdas and `let` bodies that reach this far, and takes the frame around them.
    fn finish_term(&mut self) -> Result<(ExprId, Option<Frame>), ReadError> {
        loop {
            let term = self.spine.ok_or_else(|| self.lexer.expected("a term"))?;
            let Some((frame, before)) = self.frames.pop() else { return Ok((term, None)) };
            self.spine = before;
            let finished = match frame {
                Frame::Bracket(_) | Frame::Definition { .. } => return Ok((term, Some(frame))),
                Frame::Lambda { binder, start } => {
                    if self.reader.format != Format::DeBruijn {
                        self.scope.unbind();
                    }
                    self.surface.add(Expr::Lam(binder, term), start.to(self.surface.span(term)))
                }
                Frame::Body { binder, value } => self.finish_body(binder, value, term),
            };
            self.push(finished);
        }
    }

    fn close_bracket(&mut self) -> Result<(), ReadError> {
        if self.open_brackets == 0 {
            return Err(Problem::UnopenedBracket.at(self.lexer.peek().span.range()));
        }
        match self.finish_term()? {
            (term, Some(Frame::Bracket(open))) => {
                self.open_brackets -= 1;
                self.surface.set_span(term, open.to(self.lexer.take().span));
                self.push(term);
                Ok(())
            }
            (_, other) => Err(self.unfinished(other)),
        }
    }

    fn end(&mut self) -> Result<Option<ExprId>, ReadError> {
        if self.warnings.is_empty() && !self.uses_long_names {
            self.warnings.extend(self.doubt.take());
        }
        if self.spine.is_none() && self.frames.len() == self.lines.len() {
            return Ok(None);
        }
        match self.finish_term()? {
            (term, None) => Ok(Some(term)),
            (_, other) => Err(self.unfinished(other)),
        }
    }

    /// The error for a frame that the next token cannot end.
    fn unfinished(&self, frame: Option<Frame>) -> ReadError {
        match frame {
            Some(Frame::Bracket(open)) => Problem::UnclosedBracket.at(open.range()),
            Some(Frame::Definition { keyword: Some(keyword), .. }) => {
                Problem::LetWithoutIn.at(keyword.range())
            }
            _ => self.lexer.expected("a term"),
        }
    }
}
