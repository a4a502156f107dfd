//! The options that `rank` and `unrank` share.

use lamski::rank::Scheme;
use lamski::syntax::Format;

use super::number::Form;
use crate::shell::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum SchemeName {
    /// Terms, by Cantor's tupling of their skeleton and labels
    Cantor,
    /// Terms, as binary trees that stand for numbers
    Tree,
    /// Types over x, the smaller first
    Type,
}

#[derive(clap::Args)]
pub struct Numbering {
    /// The bijection
    #[arg(long, value_enum, default_value = "cantor")]
    scheme: SchemeName,
    /// How the number is written; under --scheme tree it may stay a tree [default: decimal]
    #[arg(long = "as", value_enum, value_name = "FORM")]
    form: Option<Form>,
}

impl Numbering {
    /// The scheme, if it is one for terms.
    pub fn of_terms(&self) -> Option<Scheme> {
        match self.scheme {
            SchemeName::Cantor => Some(Scheme::Cantor),
            SchemeName::Tree => Some(Scheme::Tree),
            SchemeName::Type => None,
        }
    }

    /// The form that was asked for: by `--as`, or by the `flag` that gave the number this `format`.
    pub fn form(&self, flag: &str, format: Option<Format>) -> Result<Option<Form>, Failure> {
        let form = match format {
            None | Some(Format::Text) => self.form,
            Some(Format::X) => self.form.or(Some(Form::X)),
            Some(format) => {
                let message = format!("{flag} {format} is for terms; use --as for a number");
                return Err(Failure::bad_input(message));
            }
        };
        if self.scheme != SchemeName::Tree && form.is_some_and(|form| form != Form::Decimal) {
            return Err(Failure::bad_input("a rank is a tree only under --scheme tree"));
        }
        Ok(form)
    }
}
