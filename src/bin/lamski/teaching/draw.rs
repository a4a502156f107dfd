use lamski::teach::{DrawError, Drawing, Picture};
use lamski::translate::Algorithm;

use crate::shell::{Exit, Failure, Limits, Output, Source, Status, one_of};

/// Draw a term as SVG, or for Graphviz
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  lamski draw '\f x. f (f x)' -o two.svg
  lamski draw --style graph --dot 5 | dot -Tpng > five.png")]
#[command(mut_arg("to", |arg| arg.hide(true)), mut_arg("ascii", |arg| arg.hide(true)))]
pub struct Args {
    /// The syntax tree, Tromp's lambda diagram, or the shared combinator graph
    #[arg(long, default_value = "tree", value_parser = one_of(Picture::ALL, Picture::name))]
    style: Picture,
    /// Write Graphviz's dot language [default: for an --output that ends in .dot or .gv]
    #[arg(long)]
    dot: bool,
    /// How `graph` compiles a term with lambdas
    #[arg(short, long, default_value = "bcks-eta", value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Algorithm,
    /// Refuse a picture of more nodes; 0 lifts it [default: 400, or 4000 for `tromp`]
    #[arg(long, value_name = "N")]
    max_nodes: Option<usize>,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        self.output.refuse_format("a picture is SVG, or dot with --dot")?;
        let budget = self.limits.budget();
        let drawing = Drawing::new(self.style).algorithm(self.algorithm);
        let drawing = self.max_nodes.map_or(drawing, |nodes| drawing.max_nodes(nodes));
        let extension = self.output.output.as_deref().and_then(|path| path.extension());
        let is_dot = self.dot
            || extension.is_some_and(|found| {
                ["dot", "gv"].iter().any(|known| found.eq_ignore_ascii_case(known))
            });
        self.source.each(&self.output, &budget, |item| {
            let (language, picture) = if is_dot {
                ("dot", drawing.dot(item.term(), &budget)?)
            } else {
                ("svg", drawing.svg(item.term(), &budget)?)
            };
            Ok(self.output.answer(language, picture))
        })
    }
}

impl From<DrawError> for Failure {
    fn from(error: DrawError) -> Failure {
        match error {
            DrawError::Exhausted(exhausted) => exhausted.into(),
            DrawError::TooLarge { .. } => {
                Failure::new(Exit::Undecided, format!("{error}; raise it with --max-nodes"))
            }
            _ => Failure::bad_input(error),
        }
    }
}
