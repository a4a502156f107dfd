//! The budget flags.

use lamski::Budget;

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Budgets (0 lifts one)")]
pub struct Limits {
    /// Stop after this many steps [default: 500000000, unless the command's help says otherwise]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Refuse a term or type of more nodes than this
    #[arg(long, value_name = "N", default_value_t = Budget::DEFAULT_SIZE)]
    max_size: u64,
    /// Limit the working memory of each engine; K, M and G are powers of 1024
    #[arg(long, value_name = "BYTES", default_value = "512M", value_parser = bytes)]
    max_memory: u64,
}

impl Limits {
    pub fn budget(&self) -> Budget {
        self.budget_with_steps(Budget::DEFAULT_STEPS)
    }

    /// For a command with its own default for `--max-steps`.
    pub fn budget_with_steps(&self, default: u64) -> Budget {
        Budget::unlimited()
            .with_steps(self.max_steps.unwrap_or(default))
            .with_size(self.max_size)
            .with_memory(self.max_memory)
    }
}

pub fn bytes(text: &str) -> Result<u64, &'static str> {
    let upper = text.to_ascii_uppercase();
    let (digits, unit) = upper.split_at(upper.bytes().take_while(u8::is_ascii_digit).count());
    let shift = match unit.trim().trim_end_matches("IB").trim_end_matches('B') {
        "" => Some(0),
        "K" => Some(10),
        "M" => Some(20),
        "G" => Some(30),
        "T" => Some(40),
        _ => None,
    };
    let total = shift.and_then(|shift| digits.parse::<u64>().ok()?.checked_mul(1 << shift));
    total.ok_or("expected a whole number of bytes, such as 512M or 2G")
}
