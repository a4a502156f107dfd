//! Reads a normal form out of the machine, from the root down.

use std::sync::Arc;

use super::Stop;
use super::machine::program::Program;
use super::machine::{Head, Leaf, Machine};
use crate::term::{Level, Meter, Names, Node, Term, Writer};

/// What a function that lacks arguments is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Functions {
    /// An abstraction, whose body is found by giving it variables.
    Abstractions,
    /// A combinator and its arguments.
    Combinators,
}

pub(super) fn read_back(
    program: Program,
    names: &Arc<Names>,
    functions: Functions,
    meter: &mut Meter<'_>,
) -> Result<Term, Stop> {
    let budget = meter.budget();
    let mut machine = Machine::new(program, budget)?;
    let mut writer = Writer::with_names(names);
    writer.reserve(32);
    while !writer.is_complete() {
        if let Some(leaf) = machine.pop_leaf() {
            budget.check_size(writer.len() as u64 + 1)?;
            write_spine(&mut writer, leaf, 0);
            continue;
        }
        machine.start(&[]);
        let (leaf, arguments) = loop {
            match machine.evaluate(meter)? {
                Head::Neutral { leaf, arguments } => break (leaf, arguments),
                Head::Function { .. }
                    if functions == Functions::Combinators
                        && let Some(spine) = machine.combinator() =>
                {
                    break spine;
                }
                Head::Function { missing } => {
                    make_room(&mut machine, writer.len() + missing, meter)?;
                    let first = Level(writer.depth());
                    (0..missing).for_each(|binder| writer.lam(machine.binder_name(binder)));
                    machine.bind(first, missing)?;
                }
            }
        };
        make_room(&mut machine, writer.len() + arguments + 1, meter)?;
        write_spine(&mut writer, leaf, arguments);
    }
    Ok(writer.finish())
}

/// The result and the machine share one budget of memory.
fn make_room(machine: &mut Machine, nodes: usize, meter: &Meter<'_>) -> Result<(), Stop> {
    meter.budget().check_size(nodes as u64)?;
    machine.taken_elsewhere = (nodes * size_of::<Node>()) as u64;
    Ok(meter.budget().check_memory(machine.taken_elsewhere + machine.bytes() as u64)?)
}

/// Writes a neutral term up to its first argument.
#[inline]
pub(super) fn write_spine(writer: &mut Writer, leaf: Leaf, arguments: usize) {
    (0..arguments).for_each(|_| writer.app());
    match leaf {
        Leaf::Variable(level) => writer.var(level.index(writer.depth())),
        Leaf::Atom(atom) => writer.atom(atom),
        Leaf::Probe(_) | Leaf::Tick => unreachable!("only a running program is probed"),
    }
}
